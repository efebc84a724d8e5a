/* What every test_NAME.c has to hand. Each becomes a program of its own, with all of the harness. */
#ifndef SUPPORT_H
#define SUPPORT_H

#include "engine/session.h"

#include <check.h>

/* The one function that a test file defines. */
Suite *test_suite(void);

/* A suite with one test case, which `*tests` is set to. */
Suite *new_suite(const char *name, TCase **tests);

/* Runs a trace, which must be well formed, and returns the session for the caller to close. */
session_t *run_trace(const char *text, session_config_t config);

/* Fails the test with the session's report, if it has one. */
void assert_no_failure(const session_t *session);

/* Fails the test unless the session failed in this way, with `words` in its report. */
void assert_failure(const session_t *session, failure_kind_t kind, const char *words);

void assert_same_image(const image_t *actual, const image_t *expected);

#endif
