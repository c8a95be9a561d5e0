/// Collects the worked steps of a construction. It costs one branch a step when nobody asked for them.
#[derive(Debug)]
pub struct Steps<T> {
    kept: Vec<T>,
    room: usize,
    cut: usize,
}

impl<T> Steps<T> {
    /// Keeps nothing.
    pub fn none() -> Self {
        Self::up_to(0)
    }

    /// Keeps the first `room` steps and counts the rest.
    pub fn up_to(room: usize) -> Self {
        Self { kept: Vec::new(), room, cut: 0 }
    }

    /// Whether the steps are wanted at all.
    pub fn wanted(&self) -> bool {
        self.room > 0
    }

    /// Whether the next step will be kept.
    #[inline]
    pub(crate) fn has_room(&self) -> bool {
        self.kept.len() < self.room
    }

    #[inline]
    pub(crate) fn record(&mut self, step: impl FnOnce() -> T) {
        if self.kept.len() < self.room {
            self.kept.push(step());
        } else {
            self.cut += 1;
        }
    }

    /// The steps that were kept, in order.
    pub fn kept(&self) -> &[T] {
        &self.kept
    }

    /// How many steps came after those.
    pub fn cut(&self) -> usize {
        self.cut
    }
}
