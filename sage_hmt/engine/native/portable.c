/* The vector routines for the compiler's baseline instruction set. */
#include "sweep/sweep.h"
#include "determinants/pencil.h"

const hmt_routines hmt_portable = {sweep, determinant};
