//! How a command that wrote a result ended.

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Done {
    Complete,
    /// There are open items or rejected rows.
    Incomplete,
    /// The faults in a file have been shown.
    FaultyFiles,
    Interrupted,
}

impl Done {
    pub fn complete_if(is_complete: bool) -> Self {
        if is_complete { Self::Complete } else { Self::Incomplete }
    }
}
