//! Disjoint sets of indexes.

#[derive(Debug, Default)]
pub struct Sets {
    /// Each index points to a lower one of its set, or to itself if it is the lowest.
    leaders: Vec<usize>,
}

impl Sets {
    pub fn new(count: usize) -> Self {
        Sets { leaders: (0..count).collect() }
    }

    /// A new index, in a set of its own.
    pub fn add(&mut self) -> usize {
        self.leaders.push(self.leaders.len());
        self.leaders.len() - 1
    }

    /// The lowest index in the set of this one.
    pub fn lowest(&mut self, mut index: usize) -> usize {
        while self.leaders[index] != index {
            self.leaders[index] = self.leaders[self.leaders[index]];
            index = self.leaders[index];
        }
        index
    }

    pub fn join(&mut self, a: usize, b: usize) {
        let (a, b) = (self.lowest(a), self.lowest(b));
        self.leaders[a.max(b)] = a.min(b);
    }

    /// The set of each index, with the sets numbered in the order of their lowest indexes, and how many there are.
    pub fn numbered(self) -> (Vec<usize>, usize) {
        let mut labels = self.leaders;
        let mut count = 0;
        for index in 0..labels.len() {
            let is_lowest = labels[index] == index;
            labels[index] = if is_lowest { count } else { labels[labels[index]] };
            count += usize::from(is_lowest);
        }
        (labels, count)
    }
}
