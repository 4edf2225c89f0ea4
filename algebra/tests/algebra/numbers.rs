use crate::check;
use lct_algebra::{Int, fraction, parse_rational};
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;

#[test]
fn machine_and_big_arithmetic_agree_around_every_boundary() {
    let centres = [0, 6, 1 << 31, 3_037_000_500, 1 << 62, 1 << 63, 1 << 64, 10_i128.pow(30)];
    let values: Vec<i128> =
        centres.iter().flat_map(|c| (-2..=2).flat_map(move |step| [c + step, step - c])).collect();
    for (&a, &b) in values.iter().flat_map(|a| values.iter().map(move |b| (a, b))) {
        let (x, y, big_x, big_y) = (Int::from(a), Int::from(b), BigInt::from(a), BigInt::from(b));
        assert_eq!(&x + &y, (&big_x + &big_y).into());
        assert_eq!(&x - &y, (&big_x - &big_y).into());
        assert_eq!(&x * &y, (&big_x * &big_y).into());
        assert_eq!(-&x, (-&big_x).into());
        assert_eq!(x.cmp(&y), a.cmp(&b));
        assert_eq!(x.gcd(&y), big_x.gcd(&big_y).into());
        assert_eq!(x.lcm(&y), big_x.lcm(&big_y).into());
        let mut assigned = x.clone();
        assigned *= &y;
        assigned += &x;
        assigned -= &y;
        assert_eq!(assigned, (&big_x * &big_y + &big_x - &big_y).into());
        if b != 0 {
            assert_eq!(&x / &y, (&big_x / &big_y).into());
            assert_eq!(&x % &y, (&big_x % &big_y).into());
            assert_eq!(x.div_floor(&y), big_x.div_floor(&big_y).into());
            assert_eq!(fraction(a, b).to_string(), BigRational::new(big_x, big_y).to_string());
        }
    }
}

#[test]
fn fractions_are_read_exactly_or_not_at_all() {
    assert_eq!(parse_rational(" −4/6 "), Ok(fraction(-2, 3)));
    for bad in ["", "1/0", "0.5", "1e3", "1_000", "--1", "+-1", "1/2/3", "-"] {
        assert!(parse_rational(bad).is_err(), "{bad}");
    }
}

#[test]
fn the_gcd_of_long_numbers_is_euclids() {
    fn property(common: Vec<u64>, a: Vec<u64>, b: Vec<u64>) {
        let long = |words: &[u64]| {
            words.iter().fold(Int::ONE, |n, &word| n * Int::from(u64::MAX) + Int::from(word))
        };
        let (mut a, mut b) = (long(&a) * long(&common), long(&b) * long(&common));
        let found = a.gcd(&-&b);
        while !b.is_zero() {
            (a, b) = (b.clone(), a % b);
        }
        assert_eq!(found, a);
    }
    check(500, property as fn(Vec<u64>, Vec<u64>, Vec<u64>));
}
