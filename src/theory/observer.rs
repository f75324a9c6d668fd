//! How an algorithm tells what it does. It is written once; who listens decides what that costs.

pub(crate) trait Observer<Event> {
    /// The event is only made when somebody listens.
    fn see(&mut self, event: impl FnOnce() -> Event);
}

/// Nobody listens.
impl<Event> Observer<Event> for () {
    #[inline]
    fn see(&mut self, _: impl FnOnce() -> Event) {}
}

/// Every event is kept.
impl<Event> Observer<Event> for Vec<Event> {
    fn see(&mut self, event: impl FnOnce() -> Event) {
        self.push(event());
    }
}

impl<Event> Observer<Event> for Option<Vec<Event>> {
    fn see(&mut self, event: impl FnOnce() -> Event) {
        if let Some(events) = self {
            events.push(event());
        }
    }
}
