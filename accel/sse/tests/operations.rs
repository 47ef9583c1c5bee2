//! Each operation of each back end, against its meaning lane by lane.

use std::fmt::Debug;

use easel_sse::{Aligned, Backend, Bytes, Floats, Kernel, Simd, Vector};

/// Two vectors of seeded values.
fn pair<V: Vector<Lane: Default>>(simd: V::Simd, seed: u32, lane: fn(i32) -> V::Lane) -> (V, V) {
    let mut lanes = Aligned::filled(V::Lane::default(), 2 * V::LANES);
    let mut state = seed.wrapping_mul(0x9e37_79b9);
    lanes.fill_with(|| {
        state = state.wrapping_mul(69069).wrapping_add(1);
        lane(state as i32)
    });
    let vectors = V::view(simd, &lanes);
    (vectors[0], vectors[1])
}

fn check<V: Vector<Lane = T>, T: Copy + PartialOrd + Debug>(
    simd: V::Simd,
    (a, b): (V, V),
    add: fn(T, T) -> T,
) {
    let larger = |x: T, y: T| if x > y { x } else { y };
    let each = |op: &dyn Fn(T, T) -> T| {
        a.lanes()
            .iter()
            .zip(b.lanes())
            .map(|(&x, &y)| op(x, y))
            .collect::<Vec<_>>()
    };
    assert_eq!((a + b).lanes(), each(&add));
    assert_eq!(a.max(b).lanes(), each(&larger));
    let best = a.lanes().iter().copied().reduce(larger).unwrap();
    assert_eq!(a.reduce_max(), best);
    assert!(!a.any_greater(V::splat(simd, best)) && !a.any_greater(a.max(b)));
    assert_eq!(
        a.any_greater(b),
        a.lanes().iter().zip(b.lanes()).any(|(x, y)| x > y)
    );
    let both = [a.lanes(), b.lanes()].concat();
    for count in (0..V::LANES.ilog2()).map(|power| 1 << power) {
        assert_eq!(a.slide_down(count, b).lanes(), &both[count..][..V::LANES]);
        assert_eq!(
            b.slide_up(count, a).lanes(),
            &both[V::LANES - count..][..V::LANES]
        );
    }
}

struct Everything(u32);

impl Kernel for Everything {
    type Output = usize;

    fn run<S: Simd>(self, simd: S) -> usize {
        check(
            simd,
            pair::<S::I8>(simd, self.0, |bits| (bits >> 24) as i8),
            i8::saturating_add,
        );
        check(
            simd,
            pair::<S::I16>(simd, self.0, |bits| (bits >> 16) as i16),
            i16::saturating_add,
        );
        let table = std::array::from_fn(|i| (i as u8).wrapping_mul(37));
        let (indices, _) = pair::<S::I8>(simd, self.0, |bits| (bits >> 24) as i8);
        let entries = Vec::from_iter(
            indices
                .lanes()
                .iter()
                .map(|&i| table[(i & 31) as usize] as i8),
        );
        assert_eq!(indices.look_up(simd, &table).lanes(), entries);
        let table: [i8; 16] = std::array::from_fn(|i| 7 * i as i8 - 50);
        let entry = |&i: &i8| if i < 0 { 0 } else { table[(i & 15) as usize] };
        let entries = Vec::from_iter(indices.lanes().iter().map(entry));
        assert_eq!(indices.shuffle(simd, &table).lanes(), entries);
        let mut text = [b'q'; 64];
        text[self.0 as usize % 64] = self.0 as u8;
        let letters = text[..S::I8::LANES]
            .iter()
            .take_while(|byte| byte.is_ascii_alphabetic())
            .count();
        assert_eq!(
            S::I8::load_bytes(simd, &text).leading_within(b'a', b'z', 0x20),
            letters
        );
        // Small integers, so that no order of operations rounds.
        let (a, b) = pair::<S::F32>(simd, self.0, |bits| (bits >> 26) as f32);
        check(simd, (a, b), |x, y| x + y);
        assert_eq!(a.sum(), a.lanes().iter().sum::<f32>());
        for (i, (&x, &y)) in a.lanes().iter().zip(b.lanes()).enumerate() {
            assert_eq!(
                ((a * b).lanes()[i], a.mul_add(b, a).lanes()[i]),
                (x * y, x * y + x)
            );
            assert_eq!(
                a.where_positive(b).lanes()[i],
                if y > 0.0 { x } else { 0.0 }
            );
        }
        S::I16::LANES
    }
}

#[test]
fn every_operation_has_its_lane_by_lane_meaning() {
    for backend in Backend::available() {
        for seed in 0..200 {
            assert_eq!(backend.run(Everything(seed)), backend.lanes::<i16>());
        }
    }
}

#[test]
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
fn subnormals_are_flushed_only_on_request() {
    struct Square(f32);
    impl Kernel for Square {
        type Output = u32;
        fn run<S: Simd>(self, simd: S) -> u32 {
            let x = S::F32::splat(simd, std::hint::black_box(self.0));
            (x * x).lanes()[0].to_bits()
        }
    }
    for backend in Backend::available() {
        // SAFETY: SIMD. The kernel only squares a number.
        assert_eq!(unsafe { backend.run_without_subnormals(Square(1e-20)) }, 0);
        #[allow(deprecated)]
        let by_old_name = backend.run_flushing(Square(1e-20));
        assert_eq!(by_old_name, 0);
        assert_ne!(backend.run(Square(1e-20)), 0);
    }
}

#[test]
fn the_baseline_is_present_and_unknown_names_are_refused() {
    assert_eq!(
        Backend::named("neon").is_ok(),
        cfg!(target_arch = "aarch64")
    );
    assert_eq!(Backend::named("sse2").is_ok(), cfg!(target_arch = "x86_64"));
    assert!(
        Backend::named("mmx")
            .unwrap_err()
            .to_string()
            .contains("plain64")
    );
}
