from libc.stdlib cimport calloc, free


cdef extern from "sweep/entry.h" nogil:
    enum: HMT_MOST_MONOMIALS

    ctypedef struct hmt_line:
        int start
        int cells
        const int32_t *low
        const int32_t *high
        const int32_t *kept_low
        const int32_t *kept_high
        const int32_t *weights
        size_t first_constant
        size_t constants

    ctypedef struct hmt_plan:
        const hmt_line *lines
        int length
        const int32_t *monomials
        int monomial_count
        int is_mirrored
        int has_runs
        size_t states
        size_t nodes
        size_t heights

    ctypedef enum hmt_action:
        pass

    ctypedef struct hmt_marginal:
        int place
        int least
        int greatest

    ctypedef struct hmt_step:
        hmt_action action
        int line
        size_t slot
        size_t first_marginal
        size_t marginals
        int split

    ctypedef struct hmt_pass_schedule:
        const hmt_marginal *marginals
        size_t store
        size_t tape

    ctypedef struct hmt_sweep_version:
        size_t lanes
        hmt_status (*sweep)(const hmt_batch *, const hmt_plan *) noexcept nogil
        void *(*open_pass)(
            const hmt_batch *, const hmt_plan *, const hmt_pass_schedule *
        ) noexcept nogil
        hmt_status (*take_step)(void *, const hmt_step *) noexcept nogil
        void (*close_pass)(void *) noexcept nogil

    const hmt_sweep_version *hmt_sweep_version_for(hmt_instructions)


cdef void *sweep_structs(size_t count, size_t size) except NULL:
    cdef void *memory = calloc(count + 1, size)
    if memory == NULL:
        raise MemoryError
    return memory


cdef const int32_t *sweep_integers(const int32_t[::1] integers) noexcept:
    return &integers[0]


cdef class CompiledPlan:
    """A ``KernelPlan`` as C structs, and the routines for the instruction set that will run it."""

    cdef hmt_plan data
    cdef hmt_line *lines
    cdef const hmt_sweep_version *version
    cdef object kept  # the structs point into its arrays

    def __cinit__(self, plan):
        if len(plan.monomials) > HMT_MOST_MONOMIALS:
            check(HMT_BAD_INPUT)
        self.kept = plan
        self.version = hmt_sweep_version_for(instructions)
        if instructions == HMT_AVX512 and plan.group < self.version.lanes:
            self.version = hmt_sweep_version_for(HMT_AVX2)
        self.lines = <hmt_line *>sweep_structs(len(plan.lines), sizeof(hmt_line))
        for number, line in enumerate(plan.lines):
            self.lines[number] = hmt_line(
                start=line.start,
                cells=len(line.weights),
                low=sweep_integers(line.low),
                high=sweep_integers(line.high),
                kept_low=sweep_integers(line.kept_low),
                kept_high=sweep_integers(line.kept_high),
                weights=sweep_integers(line.weights),
                first_constant=line.first_constant,
                constants=line.constants,
            )
        self.data = hmt_plan(
            lines=self.lines,
            length=len(plan.lines),
            monomials=sweep_integers(plan.monomials),
            monomial_count=len(plan.monomials),
            is_mirrored=plan.is_mirrored,
            has_runs=len(plan.constants) > 0,
            states=plan.states,
            nodes=plan.nodes,
            heights=plan.heights,
        )

    def __dealloc__(self):
        free(self.lines)


cdef class CompiledSchedule:
    """The schedule of a forward-backward pass as C structs."""

    cdef hmt_pass_schedule data
    cdef hmt_marginal *marginals
    cdef hmt_step *steps
    cdef double *work
    cdef size_t length

    def __cinit__(self, schedule):
        self.length = len(schedule.steps)
        count = len(schedule.marginals)
        self.marginals = <hmt_marginal *>sweep_structs(count, sizeof(hmt_marginal))
        self.steps = <hmt_step *>sweep_structs(self.length, sizeof(hmt_step))
        self.work = <double *>sweep_structs(self.length, sizeof(double))
        for index, marginal in enumerate(schedule.marginals):
            self.marginals[index] = hmt_marginal(
                place=marginal.place, least=marginal.least, greatest=marginal.greatest
            )
        for index, step in enumerate(schedule.steps):
            self.work[index] = step.work
            self.steps[index] = hmt_step(
                action=<hmt_action><int>step.action,
                line=step.line,
                slot=step.slot,
                first_marginal=step.marginals.start,
                marginals=len(step.marginals),
                split=step.split,
            )
        self.data = hmt_pass_schedule(
            marginals=self.marginals, store=schedule.store, tape=schedule.tape
        )

    def __dealloc__(self):
        free(self.marginals)
        free(self.steps)
        free(self.work)


def sweep(Batch batch, CompiledPlan plan):
    """Return the partition function in each lane."""
    with nogil:
        status = plan.version.sweep(&batch.data, &plan.data)
    check(status)
    return batch.values


cdef double REPORTED_WORK = 2e7  # nanoseconds between two visits to Python


def forward_backward(Batch batch, CompiledPlan plan, CompiledSchedule schedule, report):
    """Return the partition function and the marginals of each lane; ``report`` gets the work."""
    cdef const hmt_sweep_version *version = plan.version
    cdef size_t groups = (batch.data.lanes + version.lanes - 1) // version.lanes
    cdef size_t taken = 0, total = groups * schedule.length
    cdef hmt_status status = HMT_OK
    cdef double work
    cdef void *state = version.open_pass(&batch.data, &plan.data, &schedule.data)
    if state == NULL:
        check(HMT_NO_MEMORY)
    try:
        while taken < total:
            work = 0
            with nogil:
                while status == HMT_OK and taken < total and work < REPORTED_WORK:
                    status = version.take_step(state, &schedule.steps[taken % schedule.length])
                    work += schedule.work[taken % schedule.length]
                    taken += 1
            check(status)
            report(work)
    finally:
        version.close_pass(state)
    return batch.values
