//! One test program, since each is linked on its own. All logs here are synthetic.

mod naive;
mod planted;
mod saved;
mod support;
