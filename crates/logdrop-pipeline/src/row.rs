//! What flows between steps, and a compact store for it.

/// Ordered as Python orders them: UTF-8 bytes sort like code points.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Value<T> {
    /// The key of a row that is no pair.
    None,
    /// Decimals are in millionths, so that sums do not depend on their order.
    Number(i128),
    Text(T),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Pair<T> {
    pub key: Value<T>,
    pub value: Value<T>,
}

pub type Row<'a> = Pair<&'a str>;

impl<T> Value<T> {
    fn map<'a, U>(&'a self, change: impl FnOnce(&'a T) -> U) -> Value<U> {
        match self {
            Self::None => Value::None,
            Self::Number(number) => Value::Number(*number),
            Self::Text(text) => Value::Text(change(text)),
        }
    }
}

impl<'a> Value<&'a str> {
    /// The plan has checked the kind, so the fallbacks here and in `number` are never seen.
    pub fn text(self) -> &'a str {
        if let Self::Text(text) = self { text } else { "" }
    }

    pub fn number(self) -> i128 {
        if let Self::Number(number) = self { number } else { 0 }
    }
}

impl<'a> Row<'a> {
    pub fn line(text: &'a str) -> Self {
        Self { key: Value::None, value: Value::Text(text) }
    }

    pub fn owned(self) -> Pair<String> {
        Pair { key: self.key.map(|&text| text.into()), value: self.value.map(|&text| text.into()) }
    }
}

impl Pair<String> {
    pub fn borrowed(&self) -> Row<'_> {
        Pair { key: self.key.map(String::as_str), value: self.value.map(String::as_str) }
    }
}

#[derive(Clone, Copy)]
enum Slot {
    None,
    Number(usize),
    Text(usize, usize),
}

/// Many rows in three allocations.
#[derive(Default)]
pub struct Rows {
    slots: Vec<[Slot; 2]>,
    text: String,
    numbers: Vec<i128>,
}

impl Rows {
    pub fn len(&self) -> usize {
        self.slots.len()
    }

    pub fn bytes(&self) -> usize {
        size_of::<[Slot; 2]>() * self.slots.capacity()
            + self.text.capacity()
            + size_of::<i128>() * self.numbers.capacity()
    }

    pub fn shrink(&mut self) {
        self.slots.shrink_to_fit();
        self.text.shrink_to_fit();
        self.numbers.shrink_to_fit();
    }

    pub fn push(&mut self, row: Row) {
        let slots = [self.store(row.key), self.store(row.value)];
        self.slots.push(slots);
    }

    #[inline]
    pub fn get(&self, index: usize) -> Row<'_> {
        let [key, value] = self.slots[index];
        Pair { key: self.load(key), value: self.load(value) }
    }

    pub fn iter(&self) -> impl Iterator<Item = Row<'_>> {
        (0..self.len()).map(|index| self.get(index))
    }

    /// Adds to a row's value if that is a number.
    #[inline]
    pub fn add(&mut self, index: usize, amount: i128) {
        if let Slot::Number(at) = self.slots[index][1] {
            self.numbers[at] += amount;
        }
    }

    fn store(&mut self, value: Value<&str>) -> Slot {
        match value {
            Value::None => Slot::None,
            Value::Number(number) => {
                self.numbers.push(number);
                Slot::Number(self.numbers.len() - 1)
            }
            Value::Text(text) => {
                self.text.push_str(text);
                Slot::Text(self.text.len() - text.len(), self.text.len())
            }
        }
    }

    #[inline]
    fn load(&self, slot: Slot) -> Value<&str> {
        match slot {
            Slot::None => Value::None,
            Slot::Number(at) => Value::Number(self.numbers[at]),
            Slot::Text(start, end) => Value::Text(&self.text[start..end]),
        }
    }
}
