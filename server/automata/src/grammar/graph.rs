//! Directed graphs on dense ids, walked without recursion.

/// The values of each key in one array, in the order given. With ids as values it is a directed graph.
pub(crate) struct Multimap {
    offsets: Vec<usize>,
    values: Vec<u32>,
}

impl Multimap {
    pub(crate) fn new(key_count: usize, pairs: impl Iterator<Item = (u32, u32)> + Clone) -> Self {
        let mut offsets = vec![0; key_count + 1];
        pairs.clone().for_each(|(key, _)| offsets[key as usize + 1] += 1);
        (0..key_count).for_each(|key| offsets[key + 1] += offsets[key]);
        let mut free = offsets.clone();
        let mut values = vec![0; offsets[key_count]];
        for (key, value) in pairs {
            values[free[key as usize]] = value;
            free[key as usize] += 1;
        }
        Self { offsets, values }
    }

    pub(crate) fn get(&self, key: u32) -> &[u32] {
        &self.values[self.offsets[key as usize]..self.offsets[key as usize + 1]]
    }

    fn keys(&self) -> std::ops::Range<u32> {
        0..self.offsets.len() as u32 - 1
    }

    /// The nodes that `roots` reach, nearest first, but for those already `seen`. It marks them as seen.
    pub(crate) fn reach(&self, roots: impl IntoIterator<Item = u32>, seen: &mut [bool]) -> Vec<u32> {
        let mut is_new = |node: &u32| !std::mem::replace(&mut seen[*node as usize], true);
        let mut found: Vec<u32> = roots.into_iter().filter(&mut is_new).collect();
        let mut next = 0;
        while let Some(&node) = found.get(next) {
            found.extend(self.get(node).iter().copied().filter(&mut is_new));
            next += 1;
        }
        found
    }

    /// Whether each node is reached from one of `roots`.
    pub(crate) fn reached(&self, roots: impl IntoIterator<Item = u32>) -> Vec<bool> {
        let mut seen = vec![false; self.keys().len()];
        self.reach(roots, &mut seen);
        seen
    }

    /// For each node, a member that stands for its strongly connected component (Kosaraju).
    pub(crate) fn components(&self) -> Vec<u32> {
        let count = self.keys().len();
        let edges = self.keys().flat_map(|node| self.get(node).iter().map(move |&target| (target, node)));
        let reversed = Self::new(count, edges);
        let (mut seen, mut components) = (vec![false; count], vec![0; count]);
        for root in self.postorder().into_iter().rev() {
            reversed.reach([root], &mut seen).into_iter().for_each(|node| components[node as usize] = root);
        }
        components
    }

    /// Without a cycle, each node comes after all that it reaches.
    pub(crate) fn postorder(&self) -> Vec<u32> {
        let mut seen = vec![false; self.keys().len()];
        let (mut order, mut path) = (Vec::new(), Vec::new());
        for root in self.keys() {
            if !std::mem::replace(&mut seen[root as usize], true) {
                path.push((root, self.get(root).iter()));
            }
            while let Some((node, targets)) = path.last_mut() {
                if let Some(&target) = targets.find(|&&target| !seen[target as usize]) {
                    seen[target as usize] = true;
                    path.push((target, self.get(target).iter()));
                } else {
                    order.push(*node);
                    path.pop();
                }
            }
        }
        order
    }
}
