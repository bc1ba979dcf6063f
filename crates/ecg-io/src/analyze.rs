//! Reads and analyses a whole recording.
