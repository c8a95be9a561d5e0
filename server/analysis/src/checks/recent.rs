/// The last few answers. Neighbouring checks mostly need the same ones, and each may be large.
pub(crate) struct Recent<K, V>(Vec<(K, V)>);

const KEPT: usize = 4;

impl<K, V> Default for Recent<K, V> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<K: PartialEq, V: Clone> Recent<K, V> {
    pub(crate) fn get_or(&mut self, key: K, work: impl FnOnce(&K) -> V) -> V {
        let answer = match self.0.iter().position(|(known, _)| *known == key) {
            Some(place) => self.0.remove(place).1,
            None => work(&key),
        };
        self.0.truncate(KEPT - 1);
        self.0.insert(0, (key, answer.clone()));
        answer
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn an_answer_is_worked_out_again_only_after_four_others() {
        let (mut recent, mut worked) = (super::Recent::default(), String::new());
        for key in "abacdaeba".chars() {
            let answer = recent.get_or(key, |key| {
                worked.push(*key);
                key.to_ascii_uppercase()
            });
            assert_eq!(answer, key.to_ascii_uppercase());
        }
        assert_eq!(worked, "abcdeb");
    }
}
