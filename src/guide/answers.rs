//! What the customer has said so far.

pub const PERIOD: &str = "periode";
pub const CONSUMPTION: &str = "mwh";

/// A flag's name and its value.
pub type Flag = (String, String);

#[derive(Clone)]
pub struct Answer {
    /// The question: the name of an input or a parameter, [`PERIOD`] or [`CONSUMPTION`].
    pub key: String,
    pub label: String,
    pub shown: String,
    /// What it would be on the command line; nothing for a default.
    pub flags: Vec<Flag>,
}

impl Answer {
    /// `text` is empty where the question was skipped.
    pub fn new(key: &str, label: &str, text: &str) -> Self {
        let shown = if text.is_empty() { "ikke oplyst" } else { text }.to_owned();
        let flags = (!text.is_empty()).then(|| (key.to_owned(), text.to_owned())).into_iter().collect();
        Self { key: key.to_owned(), label: label.to_owned(), shown, flags }
    }

    pub fn text_of(&self, name: &str) -> Option<&str> {
        self.flags.iter().find(|(own, _)| own == name).map(|(_, text)| text.as_str())
    }

    pub fn is_given(&self) -> bool {
        !self.flags.is_empty()
    }

    pub fn line(&self) -> String {
        format!("{}: {}", self.label, self.shown)
    }
}

#[derive(Default)]
pub struct Answers {
    /// Those that count, in the order given.
    settled: Vec<Answer>,
    /// Those that were taken back or may no longer hold. Enter gives them again.
    withdrawn: Vec<Answer>,
    /// The doubts that the clerk has dismissed, by the answers that they were about.
    pub dismissed: Vec<String>,
}

impl Answers {
    pub fn settled(&self) -> impl Iterator<Item = &Answer> {
        self.settled.iter()
    }

    pub fn get(&self, key: &str) -> Option<&Answer> {
        self.settled().find(|answer| answer.key == key)
    }

    /// The last thing said, whether or not it still counts.
    pub fn latest(&self, key: &str) -> Option<&Answer> {
        self.settled().chain(&self.withdrawn).find(|answer| answer.key == key)
    }

    pub fn settle(&mut self, answer: Answer) {
        self.withdrawn.retain(|old| old.key != answer.key);
        match self.settled.iter_mut().find(|old| old.key == answer.key) {
            Some(old) => *old = answer,
            None => self.settled.push(answer),
        }
    }

    pub fn withdraw(&mut self, is_meant: impl Fn(&Answer) -> bool) {
        self.withdrawn.extend(self.settled.extract_if(.., |answer| is_meant(answer)));
    }
}
