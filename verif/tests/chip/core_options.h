/* The builds of vdpsim_options.v. */
#ifndef CORE_OPTIONS_H
#define CORE_OPTIONS_H

#include "engine/rtl.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The RTL reads `*options` on every clock. */
rtl_t *rtl_open_with_options_v9938(uint32_t seed, const struct v9938_options *options);
rtl_t *rtl_open_with_options_v9958(uint32_t seed, const struct v9938_options *options);

#ifdef __cplusplus
}
#endif
#endif
