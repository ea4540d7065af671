//! Facts about an IR that passes ask for. An analysis changes nothing.
