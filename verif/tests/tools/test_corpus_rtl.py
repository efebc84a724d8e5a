"""The RTL runs the corpus in lock-step with the C model."""

from test_corpus import traces


def test_every_case_on_the_v9938(vdpsim):
    vdpsim("run", *traces("v9938"), "--chip", "v9938", "--jobs", "1")


def test_the_quick_set_and_its_own_cases_on_the_v9958(vdpsim):
    cases = {*traces("v9958", set="quick"), *traces("v9958", chips="v9958")}
    vdpsim("run", *sorted(cases), "--chip", "v9958", "--jobs", "1")
