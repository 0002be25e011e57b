// All the kernels. This file is compiled once for each instruction set, with KERNELS as the name of that set's table.
#include "convert.h"
#include "fir.h"
#include "loops.h"
#include "mixer.h"
#include "receiver.h"
#include "transmitter.h"

const Kernel KERNELS[] = {
    {"channelize", channelize},
    {"channelizeAt", channelize_at},
    {"synthesize", synthesize},
    {"filter", filter},
    {"mix", mix},
    {"interpolate", interpolate},
    {"trackCarrier", track_carrier},
    {"decodeU8", decode_u8},
    {"decodeS8", decode_s8},
    {"decodeS16", decode_s16},
    {"transpose", transpose},
    {"firstNonFinite", first_non_finite},
    {NULL, NULL},
};
