//! Things in a row, each as near to where it wants to be as the others allow.

/// One thing in the row.
pub(super) struct Wish {
    pub at: f64,
    pub weight: f64,
    /// The least distance from the thing before it.
    pub distance: f64,
}

/// Things that press on each other, and so move as one.
struct Cluster {
    count: usize,
    weight: f64,
    shift: f64,
}

/// The places with the least weighted sum of squared errors, by pooling adjacent violators.
pub(super) fn spread(wishes: &[Wish]) -> Vec<f64> {
    // Measured from where they stand when tightly packed, the places must only never decrease.
    let mut packed = Vec::new();
    let mut reach = 0.0;
    let mut clusters: Vec<Cluster> = Vec::new();
    for wish in wishes {
        reach += wish.distance;
        packed.push(reach);
        let mut last = Cluster {
            count: 1,
            weight: wish.weight,
            shift: wish.at - reach,
        };
        while let Some(before) = clusters.pop_if(|before| before.shift > last.shift) {
            let weight = before.weight + last.weight;
            last = Cluster {
                count: before.count + last.count,
                weight,
                shift: (before.shift * before.weight + last.shift * last.weight) / weight,
            };
        }
        clusters.push(last);
    }

    let shifts = clusters
        .iter()
        .flat_map(|cluster| std::iter::repeat_n(cluster.shift, cluster.count));
    shifts.zip(packed).map(|(shift, at)| shift + at).collect()
}

/// Places a distance apart and between two limits, which must leave room for all.
pub(super) fn spread_within(wanted: &[f64], distance: f64, low: f64, high: f64) -> Vec<f64> {
    let wish = |&at: &f64| Wish {
        at: at.max(low).min(high),
        weight: 1.0,
        distance,
    };
    let mut places = spread(&wanted.iter().map(wish).collect::<Vec<_>>());
    for (before, place) in places.iter_mut().enumerate() {
        let after = wanted.len() - 1 - before;
        *place = place.max(low + before as f64 * distance);
        *place = place.min(high - after as f64 * distance);
    }
    places
}
