from sage_hmt import *
