#include "rig/chip.h"

#include "rig/support.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

void chip_init(chip_t *chip, unsigned ram, v9938_chip_t kind)
{
    memset(chip, 0, sizeof *chip);
    v9938_init_chip(&chip->vdp, chip->vram, ram, kind);
    v9938_set_frame(&chip->vdp, chip->frame[0], V9938_FRAME_WIDTH);
}

size_t state_size(const v9938_t *vdp)
{
    return v9938_state_size_of(v9938_chip(vdp));
}

uint8_t *state_of(const v9938_t *vdp)
{
    uint8_t *state = allocate(state_size(vdp));
    v9938_save(vdp, state);
    return state;
}

void chip_clone(chip_t *chip, const v9938_t *original)
{
    chip_init(chip, V9938_RAM_16K, v9938_chip(original));
    uint8_t *state = state_of(original);
    v9938_load_result_t result = v9938_load(&chip->vdp, state, state_size(original));
    free(state);
    ck_assert_int_eq(result, V9938_LOADED);
}

void assert_same_state(const v9938_t *a, const v9938_t *b)
{
    uint8_t *first = state_of(a), *second = state_of(b);
    size_t size = state_size(a), same = 0;
    while (same < size && first[same] == second[same])
        same++;
    free(first);
    free(second);
    ck_assert_msg(same == size, "at clock %" PRIu64 " the states differ in byte %zu", v9938_probe(a).clocks,
                  same);
}

stimulus_t stimulus_for_either_chip(uint64_t seed, uint64_t clocks, unsigned features)
{
    return fuzz_generate(seed, clocks, seed % 2 ? features | FUZZ_V9958 : features);
}

void visit_random_clocks(uint64_t seed, uint64_t clocks, engine_t engine, unsigned visits, visit_t *visit)
{
    stimulus_t stimulus = stimulus_for_either_chip(seed, clocks, FUZZ_ALL);
    session_t *session =
        session_open(&(session_config_t){.engine = engine, .chip = stimulus.chip, .ram = stimulus.ram});
    random_t random = {~seed};
    const event_t *event = stimulus.events, *end = event + stimulus.count;
    for (unsigned i = 0; i < visits; i++) {
        uint64_t clock = i * (clocks / visits) + random_bits(&random) % (clocks / visits);
        for (; event < end && event->clock < clock; event++)
            session_apply(session, event);
        session_run_until(session, clock);
        assert_no_failure(session);
        visit(session, &random);
    }
    session_close(session);
    stimulus_free(&stimulus);
}
