//! Queries an answer that can be priced, but is likely to be a slip.

use super::prompts::{self, Asked};
use super::session::Session;
use crate::desk::console;
use crate::desk::doubts::{self, Doubt};
use crate::message::text::mid_sentence;
use crate::request::calculation::Calculation;

/// The first that has not been dismissed.
pub fn first(session: &Session<'_>, calculations: &[&Calculation<'_>]) -> Option<Doubt> {
    let doubts = doubts::about(calculations, &session.context.catalog);
    doubts.into_iter().find(|doubt| !session.answers.dismissed.contains(&doubt.subject(session)))
}

impl Doubt {
    /// The answers in doubt. The wording will not do: it differs between the bills of one errand.
    fn subject(&self, session: &Session<'_>) -> String {
        self.suspects.iter().filter_map(|key| session.answers.get(key)).map(|answer| answer.line()).collect()
    }

    /// The question to ask again; `None` if the answers stand.
    pub(super) fn query(self, session: &mut Session<'_>) -> Asked<Option<String>> {
        console::say(&self.text);
        let suspects = self.suspects.iter().filter_map(|key| session.answers.get(key));
        let corrections = suspects.map(|answer| {
            (format!("Ret {} ({})", mid_sentence(&answer.label), answer.shown), Some(answer.key.clone()))
        });
        let key = prompts::pick("Kan det passe?", corrections.chain([("Ja, det er rigtigt".to_owned(), None)]))?;
        if key.is_none() {
            let subject = self.subject(session);
            session.answers.dismissed.push(subject);
        }
        Ok(key)
    }
}
