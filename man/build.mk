# The filters share a page, and each one's name leads to it.
dist_man_MANS += man/escpos-filters.7
man7_MANS = $(cupsfilter_PROGRAMS:=.7)
CLEANFILES += $(man7_MANS)
$(man7_MANS):
	$(AM_V_GEN)echo '.so man7/escpos-filters.7' >$@
