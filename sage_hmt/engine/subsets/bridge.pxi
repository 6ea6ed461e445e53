cdef extern from "subsets/entry.h" nogil:
    ctypedef struct hmt_subset_factor:
        pass

    ctypedef struct hmt_subset_step:
        pass

    ctypedef struct hmt_subset_plan:
        int table, variables, terms
        const hmt_subset_factor *factors
        const hmt_subset_step *steps
        size_t length
        const int64_t *limits
        size_t states
        uint64_t *done

    ctypedef hmt_status hmt_subsets(const hmt_batch *, const hmt_subset_plan *) noexcept nogil

    hmt_subsets *hmt_subsets_for(hmt_instructions)


def subsets(Batch batch, plan, int group, uint64_t[::1] done):
    """Return the constant term in each lane, taking at most ``group`` lanes at once."""
    cdef const int64_t[::1] steps = array("q", [field for step in plan.steps for field in step])
    cdef const int64_t[::1] factors = array("q", [field for own in plan.factors for field in own])
    cdef const int64_t[::1] limits = array("q", plan.limits)
    cdef hmt_subset_plan job = hmt_subset_plan(
        table=plan.table,
        variables=plan.variables,
        terms=plan.terms,
        factors=<const hmt_subset_factor *>&factors[0],
        steps=<const hmt_subset_step *>&steps[0],
        length=len(plan.steps),
        limits=&limits[0],
        states=plan.states,
        done=&done[0],
    )
    cdef hmt_instructions chosen = instructions if group > 8 else min(instructions, HMT_AVX2)
    with nogil:
        status = hmt_subsets_for(chosen)(&batch.data, &job)
    check(status)
    return batch.values
