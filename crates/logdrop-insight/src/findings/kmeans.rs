//! k-means with k-means++ seeding from a fixed seed: the same points give the same centres.

pub type Point = [f64; 4];

const SEED: u64 = 1995;
const MOST_ROUNDS: usize = 30;

/// At most `k` centres; fewer where the points have fewer distinct places.
pub fn centres(points: &[Point], k: usize) -> Vec<Point> {
    let mut centres = first_centres(points, k);
    for _ in 0..MOST_ROUNDS {
        let mut sums = vec![([0.0; 4], 0.0); centres.len()];
        for point in points {
            let (sum, count) = &mut sums[nearest(&centres, point).0];
            sum.iter_mut().zip(point).for_each(|(sum, value)| *sum += value);
            *count += 1.0;
        }
        sums.retain(|&(_, count)| count > 0.0);
        let moved: Vec<Point> =
            sums.iter().map(|(sum, count)| sum.map(|sum| sum / count)).collect();
        if moved == centres {
            break;
        }
        centres = moved;
    }
    centres
}

/// The place of the nearest centre, and the square of the distance to it.
pub fn nearest(centres: &[Point], point: &Point) -> (usize, f64) {
    let distances = centres.iter().map(|centre| {
        centre.iter().zip(point).map(|(centre, value)| (centre - value).powi(2)).sum::<f64>()
    });
    distances.enumerate().min_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or((0, f64::INFINITY))
}

/// Each next centre is drawn with a chance that grows with its distance from those already drawn.
fn first_centres(points: &[Point], k: usize) -> Vec<Point> {
    let mut centres = Vec::from_iter(points.first().copied());
    for draw in 1..k as u64 {
        let weights: Vec<f64> = points.iter().map(|point| nearest(&centres, point).1).collect();
        let fraction = (mix(SEED + draw) >> 11) as f64 / (1_u64 << 53) as f64;
        let mut left = fraction * weights.iter().sum::<f64>();
        let drawn = weights.iter().position(|weight| {
            left -= weight;
            left < 0.0
        });
        centres.extend(drawn.map(|place| points[place]));
    }
    centres
}

/// SplitMix64's step from a counter to a random number.
pub fn mix(counter: u64) -> u64 {
    let z = counter.wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let z = (z ^ (z >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    z ^ (z >> 31)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_blob_gets_its_mean() {
        let blob = |at: f64| [at - 1.0, at, at + 1.0].map(|x| [x, 0.0, at, 0.0]);
        let mut found = centres(&[blob(0.0), blob(100.0), blob(500.0)].concat(), 3);
        found.sort_by(|a, b| a[0].total_cmp(&b[0]));
        assert_eq!(found, [0.0, 100.0, 500.0].map(|at| [at, 0.0, at, 0.0]));
    }

    #[test]
    fn equal_points_give_one_centre_and_none_give_none() {
        assert_eq!(centres(&[[1.0; 4]; 9], 5), [[1.0; 4]]);
        assert!(centres(&[], 5).is_empty());
    }
}
