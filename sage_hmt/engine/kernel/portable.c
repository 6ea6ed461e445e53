/* The vector routines for the compiler's baseline instruction set. */
#include "sweep.h"
#include "determinant.h"

const hmt_routines hmt_portable = {sweep, determinant};
