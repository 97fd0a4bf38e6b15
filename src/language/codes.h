// The control codes that ESC/POS commands are spelt with.
#ifndef LANGUAGE_CODES_H
#define LANGUAGE_CODES_H

enum control_code {
    NUL = 0x00,
    ETX = 0x03,
    EOT = 0x04,
    ENQ = 0x05,
    BEL = 0x07,
    HT = 0x09,
    LF = 0x0a,
    FF = 0x0c,
    CR = 0x0d,
    SO = 0x0e,
    DLE = 0x10,
    XON = 0x11,
    DC2 = 0x12,
    XOFF = 0x13,
    DC4 = 0x14,
    NAK = 0x15,
    SYN = 0x16,
    ETB = 0x17,
    CAN = 0x18,
    EM = 0x19,
    SUB = 0x1a,
    ESC = 0x1b,
    FS = 0x1c,
    GS = 0x1d,
    RS = 0x1e,
};

// A 16-bit argument, low byte first.
#define LOW_HIGH(value) (uint8_t)((value)&0xff), (uint8_t)((value) >> 8)

#endif
