#include "check/findings.h"

#include "base/report.h"
#include "check/hash.h"

#include <stdlib.h>
#include <string.h>

const char *const CAVEAT_TEXT[CAVEATS] = {
    [NEEDS_CHIP_TIMING] = "it holds only with the chip's own timing",
    [NEEDS_SPEED] = "it disturbs a running command, so it depends on that command's speed",
    [NEEDS_SLOTS] = "it uses port 0 faster than the chip can always follow, so it depends on the slots",
    [HAS_LOOSE_BITS] = "sound cores differ in these bits",
    [FINE_FOR_V9958] = "it writes registers that a V9938 lacks, and a core may have them",
};

static void add_finding(results_t *results, finding_t finding, const known_t *known)
{
    results->findings = reallocate(results->findings, (results->finding_count + 1) * sizeof finding);
    known_apply(known, &finding);
    results->findings[results->finding_count++] = finding;
}

void find_in_case(results_t *results, const result_t *result, const known_t *known, bool strict)
{
    const case_t *test = result->test;
    const difference_t *differences = result->outcome.differences;
    for (aspect_t aspect = 0; aspect < ASPECTS; aspect++) {
        if (!differences[aspect].exists)
            continue;
        const caveat_t caveat = aspect == ASPECT_LOOSE_BITS ? HAS_LOOSE_BITS : result->outcome.caveat;
        const bool counts = !caveat || (strict && caveat != FINE_FOR_V9958);
        /* Wrong bytes make wrong reads and pictures. */
        const bool follows =
            differences[ASPECT_VRAM].exists && (aspect == ASPECT_PORT0 || aspect == ASPECT_PICTURE);
        add_finding(results,
                    (finding_t){.name = test->name,
                                .aspect = ASPECT_TEXT[aspect].name,
                                .rule = test->rule ? test->rule : ASPECT_TEXT[aspect].rule,
                                .evidence = test->rule ? test->evidence : ASPECT_TEXT[aspect].evidence,
                                .stem = test->stem,
                                .topic = test->rule ? test->topic : NULL,
                                .difference = differences[aspect],
                                .cause = differences[follows ? ASPECT_VRAM : aspect].symptom,
                                .standing = counts ? NEW : NOT_COUNTED,
                                .reason = counts ? "" : CAVEAT_TEXT[caveat]},
                    known);
    }
}

void find_in_figures(results_t *results, const known_t *known)
{
    for (size_t i = 0; results->has_figures && i < PROBES; i++) {
        const int32_t off = probe_difference(&results->figures, i);
        const char *unit = PROBE[i].in_percent ? "%" : " clocks";
        if (results->limits[i] < 0 || (off != NO_FIGURE && abs(off) <= results->limits[i]))
            continue;
        finding_t finding = {
            .name = TIMING_CASE,
            .aspect = PROBE[i].name,
            .rule = "The core's timing stays within the limits that --limit sets.",
            .evidence = PROBE[i].evidence,
            .difference = {.exists = true, .fingerprint = (uint32_t)hash_number(HASH_START, (uint32_t)off)},
            .cause = "Timing",
            .reason = ""};
        char *detail = finding.difference.detail;
        if (off == NO_FIGURE)
            snprintf(detail, sizeof finding.difference.detail, "the core gives no figure");
        else
            snprintf(detail, sizeof finding.difference.detail,
                     "the core is %+d%s off, and the limit is %lld%s", off, unit,
                     (long long)results->limits[i], unit);
        add_finding(results, finding, known);
    }
}

bool has_same_cause(const finding_t *a, const finding_t *b)
{
    return !strcmp(a->cause, b->cause) && fails(a) == fails(b) && (fails(a) || a->standing == b->standing);
}

static bool leads_its_cause(const results_t *results, const finding_t *finding)
{
    for (const finding_t *earlier = results->findings; earlier < finding; earlier++)
        if (has_same_cause(earlier, finding))
            return earlier->name == finding->name;
    return true;
}

/* YJK has its cases among those of the V9958. */
static bool shows_in_plain_modes(const results_t *results, const char *cause)
{
    for (const finding_t *f = results->findings; f < results->findings + results->finding_count; f++)
        if (f->topic && (!strcmp(f->topic, "modes") || !strcmp(f->topic, "v9958")) &&
            !strcmp(f->cause, cause))
            return true;
    return false;
}

/* A fault of the sprites spoils pictures in every mode, and no mode is to blame for it. */
static void blame_topic(const results_t *results, finding_t *finding)
{
    difference_t *difference = &finding->difference;
    if (!finding->topic || strcmp(finding->aspect, ASPECT_TEXT[ASPECT_PICTURE].name) != 0 ||
        strcmp(finding->cause, difference->symptom) != 0 || shows_in_plain_modes(results, finding->cause))
        return;
    snprintf(difference->symptom, sizeof difference->symptom, "%s, in the group '%s'",
             ASPECT_TEXT[ASPECT_PICTURE].title, finding->topic);
    finding->cause = difference->symptom;
}

void merge_causes(results_t *results)
{
    finding_t *const end = results->findings + results->finding_count;
    for (finding_t *finding = results->findings; finding < end; finding++)
        blame_topic(results, finding);
    for (finding_t *first = results->findings; first < end; first++) {
        for (finding_t *other = first + 1; other < end && other->name == first->name; other++) {
            if (other->standing != first->standing || !leads_its_cause(results, first) ||
                !leads_its_cause(results, other))
                continue;
            const finding_t merged = *other;
            for (finding_t *finding = other; finding < end; finding++)
                if (has_same_cause(finding, &merged))
                    finding->cause = first->cause;
        }
    }
}

/* --- JUnit --- */

static junit_case_t junit_case_of(const results_t *results, const char *name, const char *aspect,
                                  double seconds)
{
    junit_case_t test = {.name = format_string("%s %s", name, aspect), .group = name, .seconds = seconds};
    for (const finding_t *f = results->findings; f < results->findings + results->finding_count; f++) {
        if (strcmp(f->name, name) != 0 || strcmp(f->aspect, aspect) != 0)
            continue;
        if (fails(f))
            test.failure = format_string("%s%s\nCause: %s\nRule: %s\nEvidence: %s (%s)",
                                         f->standing == CHANGED ? "a known difference has changed: " : "",
                                         f->difference.detail, f->cause, f->rule, f->evidence,
                                         evidence_meaning(f->evidence));
        else
            test.skipped = format_string("%s: %s", f->standing == KNOWN ? "known" : "not counted", f->reason);
    }
    return test;
}

junit_case_t *junit_cases_of(const results_t *results, size_t *count)
{
    junit_case_t *tests = allocate((results->case_count * ASPECTS + PROBES) * sizeof *tests), *next = tests;
    for (const result_t *result = results->cases; result < results->cases + results->case_count; result++) {
        const char *name = result->test->name;
        if (!result->has_run)
            *next++ =
                (junit_case_t){.name = name, .group = name, .error = "the check stopped before this case"};
        const junit_case_t *first = next;
        for (aspect_t aspect = 0; aspect < ASPECTS; aspect++) {
            const double seconds = next == first ? result->seconds : 0;
            if (result->outcome.is_judged[aspect])
                *next++ = junit_case_of(results, name, ASPECT_TEXT[aspect].name, seconds);
        }
    }
    for (size_t i = 0; results->has_figures && i < PROBES; i++)
        if (results->limits[i] >= 0)
            *next++ = junit_case_of(results, TIMING_CASE, PROBE[i].name, 0);
    *count = (size_t)(next - tests);
    return tests;
}
