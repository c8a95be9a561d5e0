/// Collects the worked steps of a construction. It costs one branch a step when nobody asked for them.
#[derive(Debug)]
pub struct Steps<T> {
    kept: Vec<T>,
    room: usize,
    cut: usize,
    items: usize,
}

/// No page has room for more states than this, so steps that name more would only fill memory.
const MOST_ITEMS: usize = 1 << 20;

impl<T> Steps<T> {
    /// Keeps nothing.
    pub fn none() -> Self {
        Self::up_to(0)
    }

    /// Keeps the first `room` steps, or fewer if they are huge, and counts the rest.
    pub fn up_to(room: usize) -> Self {
        Self { kept: Vec::new(), room, cut: 0, items: 0 }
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

    /// The same for a step that may be as large as the automaton: it names `items` states.
    #[inline]
    pub(crate) fn record_sized(&mut self, items: usize, step: impl FnOnce() -> T) {
        self.record(step);
        if self.has_room() {
            self.items += items;
            if self.items > MOST_ITEMS {
                self.room = self.kept.len();
            }
        }
    }

    /// Runs a part of a construction that has steps of another type, and keeps those as `wrap` makes them.
    pub(crate) fn nested<U, R>(&mut self, wrap: impl Fn(U) -> T, part: impl FnOnce(&mut Steps<U>) -> R) -> R {
        let mut inner = Steps::up_to(self.room - self.kept.len());
        let result = part(&mut inner);
        self.kept.extend(inner.kept.into_iter().map(wrap));
        self.cut += inner.cut;
        result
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn huge_steps_use_up_the_room_and_leave_no_gap() {
        let mut steps = Steps::up_to(1000);
        (0..5).for_each(|step| steps.record_sized(MOST_ITEMS / 2, || step));
        steps.record(|| 5);
        assert_eq!((steps.kept(), steps.cut(), steps.wanted()), (&[0, 1, 2][..], 3, true));
    }
}
