//! The one adapter between a public plan, which knows its ring, and the plan on that ring's words.

use std::any::Any;
use std::fmt;
use std::marker::PhantomData;
use std::sync::Arc;

use crate::family::Family;
use crate::ring::{AnyEngine, Engine, Internals, Ring};
use crate::word::Word;

type EngineOf<K> = AnyEngine<<K as Ring>::Elem, <K as Internals<<K as Ring>::Elem>>::Native>;

/// An engine of the ring `K`, and the member of the family `F` for its words. Cheap to clone.
///
/// [`new_plan!`](crate::new_plan) makes one, and [`with_plan!`](crate::with_plan) opens it.
pub struct Plan<K: Ring, F> {
    engine: EngineOf<K>,
    member: Arc<dyn Any + Send + Sync>,
    family: PhantomData<fn() -> F>,
}

impl<K: Ring, F: Family> Plan<K, F> {
    /// For `new_plan!`. The second engine is the one within the first, and names the word.
    pub fn new<W: Word>(engine: &EngineOf<K>, _: &Engine<K::Elem, W>, member: F::Member<W>) -> Self {
        Self { engine: engine.clone(), member: Arc::new(member), family: PhantomData }
    }

    /// The engine.
    pub fn engine(&self) -> &EngineOf<K> {
        &self.engine
    }

    /// For `with_plan!`. The argument is the engine within the plan's own, and names the word.
    pub fn member<W: Word>(&self, _: &Engine<K::Elem, W>) -> &F::Member<W> {
        self.member.downcast_ref().expect("the member is for the words of the engine")
    }

    /// The member, if the plan holds elements as another engine of the same ring does.
    pub fn member_on<W: Word>(&self, engine: &Engine<K::Elem, W>) -> Option<&F::Member<W>> {
        let coordinates = crate::with_engine!(K, &self.engine, |own| own.coordinates());
        self.member.downcast_ref().filter(|_| coordinates == engine.coordinates())
    }
}

impl<K: Ring, F> Clone for Plan<K, F> {
    fn clone(&self) -> Self {
        Self { engine: self.engine.clone(), member: self.member.clone(), family: PhantomData }
    }
}

impl<K: Ring, F> fmt::Debug for Plan<K, F> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Plan").field("engine", &self.engine).finish_non_exhaustive()
    }
}

/// `new_plan!(K, any_engine, |engine| member)` is the [`Plan`] of the member for the word type of the engine.
#[doc(hidden)]
#[macro_export]
macro_rules! new_plan {
    ($ring:ty, $any:expr, |$engine:ident| $member:expr) => {{
        let any = $any;
        $crate::with_engine!($ring, any, |$engine| $crate::internal::Plan::<$ring, _>::new(any, $engine, $member))
    }};
}

/// `with_plan!(K, &plan, |engine, member| body)` evaluates `body` for the word type of a [`Plan`].
#[doc(hidden)]
#[macro_export]
macro_rules! with_plan {
    ($ring:ty, $plan:expr, |$engine:pat_param, $member:ident| $body:expr) => {{
        let plan = $plan;
        $crate::with_engine!($ring, plan.engine(), |engine| {
            let ($engine, $member) = (engine, plan.member(engine));
            $body
        })
    }};
}
