//! Gives a file the owner, group and access of the one that it replaces.

use std::fs::File;
use std::io::{self, ErrorKind};
use std::path::Path;

/// Passes over a share's answer that it has no such thing, as SMB from macOS gives for syncing and permissions.
pub fn where_supported(outcome: io::Result<()>) -> io::Result<()> {
    // ENOTTY, and the ENOTSUP of macOS and Linux; on Windows "invalid function" and "not supported".
    let codes: &[i32] = if cfg!(windows) { &[1, 50] } else { &[25, if cfg!(target_os = "linux") { 95 } else { 45 }] };
    outcome.or_else(|error| {
        let is_lacking = matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::InvalidInput)
            || error.raw_os_error().is_some_and(|code| codes.contains(&code));
        if is_lacking { Ok(()) } else { Err(error) }
    })
}

/// What this user may not hand over is narrowed, never widened.
#[cfg(unix)]
pub fn inherit(new: &File, old: &Path) -> io::Result<()> {
    use std::fs::Permissions;
    use std::os::unix::fs::{MetadataExt, PermissionsExt, fchown};

    use xattr::FileExt;

    const LOCAL_LIST: &str = "system.posix_acl_access";
    const SHARED_LISTS: [&str; 2] = ["system.nfs4_acl", "system.cifs_acl"];

    let Ok(before) = old.metadata() else { return Ok(()) };
    // Only root may give a file away, but anyone may hand it to a group of their own.
    let _ = fchown(new, Some(before.uid()), Some(before.gid())).or_else(|_| fchown(new, None, Some(before.gid())));
    let has_group = new.metadata()?.gid() == before.gid();
    let list = |name| xattr::get_deref(old, name).ok().flatten();
    let has_list = match list(LOCAL_LIST) {
        Some(entries) => new.set_xattr(LOCAL_LIST, &entries).is_ok(),
        // The folder may have given the new file one.
        None => new.get_xattr(LOCAL_LIST).ok().flatten().is_none() || new.remove_xattr(LOCAL_LIST).is_ok(),
    };
    let mode = if has_group && has_list { before.mode() & 0o777 } else { without_group(before.mode()) };
    match new.set_permissions(Permissions::from_mode(mode)) {
        // An owner is denied this only where the drive, and not the file, decides the access.
        Err(error) if error.kind() == ErrorKind::PermissionDenied => {}
        outcome => where_supported(outcome)?,
    }
    SHARED_LISTS.iter().for_each(|name| drop(list(name).map(|entries| new.set_xattr(name, &entries))));
    Ok(())
}

/// The group and all others get only what both had.
#[cfg(unix)]
fn without_group(mode: u32) -> u32 {
    let common = mode & (mode >> 3) & 0o7;
    (mode & 0o700) | (common << 3) | common
}

/// The file has its folder's access.
#[cfg(not(unix))]
pub fn inherit(_: &File, _: &Path) -> io::Result<()> {
    Ok(())
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn another_group_gains_nothing() {
        assert_eq!([0o660, 0o664, 0o604].map(without_group), [0o600, 0o644, 0o600]);
    }

    #[test]
    fn a_lacking_feature_is_no_failure_but_a_full_disk_is() {
        let not_supported = io::Error::from_raw_os_error(if cfg!(target_os = "linux") { 95 } else { 45 });
        assert!(where_supported(Err(not_supported)).is_ok());
        assert!(where_supported(Err(ErrorKind::StorageFull.into())).is_err());
    }
}
