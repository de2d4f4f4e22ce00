//! Inputs by position, and sets of them.

/// The position of an input in a sheet's list.
pub type Slot = usize;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct SlotSet([u64; 2]);

impl SlotSet {
    pub const CAPACITY: usize = 128;

    pub const fn of(slots: &[Slot]) -> Self {
        let (mut set, mut index) = (Self([0; 2]), 0);
        while index < slots.len() {
            set.insert(slots[index]);
            index += 1;
        }
        set
    }

    pub const fn insert(&mut self, slot: Slot) {
        self.0[slot / 64 % 2] |= 1 << (slot % 64);
    }

    pub fn contains(&self, slot: Slot) -> bool {
        self.0[slot / 64 % 2] >> (slot % 64) & 1 == 1
    }

    pub fn union(self, other: Self) -> Self {
        Self([self.0[0] | other.0[0], self.0[1] | other.0[1]])
    }

    pub fn without(self, other: Self) -> Self {
        Self([self.0[0] & !other.0[0], self.0[1] & !other.0[1]])
    }

    pub fn intersects(self, other: Self) -> bool {
        self.without(other) != self
    }

    /// How many of `other` are in the set.
    pub fn count_of(self, other: Self) -> u32 {
        (self.0[0] & other.0[0]).count_ones() + (self.0[1] & other.0[1]).count_ones()
    }

    pub fn iter(self) -> impl Iterator<Item = Slot> {
        let mut bits = u128::from(self.0[1]) << 64 | u128::from(self.0[0]);
        std::iter::from_fn(move || {
            let slot = (bits != 0).then(|| bits.trailing_zeros() as Slot)?;
            bits &= bits - 1;
            Some(slot)
        })
    }
}

impl FromIterator<Slot> for SlotSet {
    fn from_iter<I: IntoIterator<Item = Slot>>(slots: I) -> Self {
        slots.into_iter().fold(Self::default(), |set, slot| set.union(Self::of(&[slot])))
    }
}
