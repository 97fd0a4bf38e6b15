// What the backend prints when it is run with no arguments.
#ifndef BACKEND_LISTING_H
#define BACKEND_LISTING_H

// A line for each attached printer and port, and one for the network.
void list_devices(void);

#endif
