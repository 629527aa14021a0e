//! A fast path for regular Common and Combined lines.
