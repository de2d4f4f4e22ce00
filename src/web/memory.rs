//! What handlers keep between requests: one value of each type, and never on the disk.

use std::any::{Any, TypeId};
use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use crate::message::error::Result;

type Slot = Mutex<Option<Box<dyn Any + Send>>>;

#[derive(Default)]
pub struct Memory(Mutex<HashMap<TypeId, Arc<Slot>>>);

impl Memory {
    /// The value that was made for an equal key, or else a new one in its place. A failure is not kept.
    pub fn get_or_make<K, V>(&self, key: K, make: impl FnOnce() -> Result<V>) -> Result<Arc<V>>
    where
        K: PartialEq + Send + 'static,
        V: Send + Sync + 'static,
    {
        let slot = self.0.lock().unwrap_or_else(PoisonError::into_inner).entry(TypeId::of::<V>()).or_default().clone();
        // Held while the value is made, so that requests that come meanwhile wait for it and make no copies.
        let mut slot = slot.lock().unwrap_or_else(PoisonError::into_inner);
        let kept = slot.as_ref().and_then(|kept| kept.downcast_ref::<(K, Arc<V>)>());
        if let Some((_, value)) = kept.filter(|(made_for, _)| *made_for == key) {
            return Ok(value.clone());
        }
        // The old one goes first, so that two large values are never held at once.
        *slot = None;
        let value = Arc::new(make()?);
        *slot = Some(Box::new((key, value.clone())));
        Ok(value)
    }
}
