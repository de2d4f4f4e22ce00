//! Ctrl-C, a hang-up and a request to end. One that was ignored, as under `nohup`, stays ignored.

/// Without a handler an interrupt leaves hidden files for the next run to clear, but still no half result.
pub fn on_interrupt(stop: fn()) {
    #[cfg(target_os = "linux")]
    if catch_those_not_ignored(stop).is_some() {
        return;
    }
    // This catches none of the three if one of them is ignored.
    let _ = ctrlc::try_set_handler(stop);
}

/// Unless its signal is caught, `ulimit -f` kills the process without a word.
pub fn survive_size_limit() {
    #[cfg(unix)]
    let _ = signal_hook::flag::register(signal_hook::consts::SIGXFSZ, Default::default());
}

#[cfg(target_os = "linux")]
fn catch_those_not_ignored(stop: fn()) -> Option<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};

    // Asking the system directly would take unsafe code.
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let ignored =
        u128::from_str_radix(status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?.trim(), 16).ok()?;
    let caught = [SIGHUP, SIGINT, SIGTERM].into_iter().filter(|signal| ignored >> (signal - 1) & 1 == 0);
    let mut signals = signal_hook::iterator::Signals::new(caught).ok()?;
    std::thread::spawn(move || signals.forever().for_each(|_| stop()));
    Some(())
}
