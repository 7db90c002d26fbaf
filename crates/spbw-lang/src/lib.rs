//! The session language of spbw.
