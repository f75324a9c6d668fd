//! What ties a piece of text to the fact that it names.

use std::any::Any;
use std::fmt::Debug;
use std::sync::Arc;

/// Any value that can be compared with a value of unknown type.
pub(crate) trait Fact: Any + Debug + Send + Sync {
    fn equals(&self, other: &dyn Any) -> bool;
}

impl<T: Any + Debug + Send + Sync + PartialEq> Fact for T {
    fn equals(&self, other: &dyn Any) -> bool {
        other.downcast_ref() == Some(self)
    }
}

/// A fact of any type. Whoever made it can get it back; everybody else can only compare it.
#[derive(Clone, Debug)]
pub(crate) struct Link(Arc<dyn Fact>);

impl Link {
    pub fn new(fact: impl Fact) -> Self {
        Self(Arc::new(fact))
    }

    /// The fact, if it is of this type.
    pub fn fact<T: Any>(&self) -> Option<&T> {
        (&*self.0 as &dyn Any).downcast_ref()
    }
}

impl PartialEq for Link {
    fn eq(&self, other: &Self) -> bool {
        self.0.equals(&*other.0 as &dyn Any)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn links_are_equal_by_type_and_value() {
        assert_eq!(Link::new(1_u8), Link::new(1_u8));
        assert_ne!(Link::new(1_u8), Link::new(2_u8));
        assert_ne!(Link::new(1_u8), Link::new(1_u16));
    }
}
