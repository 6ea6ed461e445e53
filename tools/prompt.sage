from sage_session import *
from sage_hmt import *
