//! Our parsers.

use model::{Contestant, Entrant};

include!(concat!(env!("OUT_DIR"), "/all.rs"));
