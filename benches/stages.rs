//! The cost of each stage of a case, and how it grows: `cargo bench`.

use std::hint::black_box;
use std::time::Duration;

use criterion::{BenchmarkId, Criterion, Throughput};
use harness::algebra::{
    Branch, Case, Cone, Face, FaceLattice, Module, Monomial, MonomialIdeal, Summand,
};
use harness::rand::Rng;
use harness::{Draw, checks, generators, strategies};
use lct_reports::{Answer, Manifest, Recorder, Row, RunFolder, Status};

/// Enough that the processor cannot learn their branches by heart.
const CASES: u64 = 5_000;

/// Times every stage after the generator on `cases`.
fn stages(criterion: &mut Criterion, group: &str, parameter: usize, cases: &[Case]) {
    let mut group = criterion.benchmark_group(group);
    group.throughput(Throughput::Elements(cases.len() as u64));
    let mut stage = |name: &str, work: &dyn Fn(usize, &Case)| {
        let all = || cases.iter().enumerate().for_each(|(i, case)| work(i, case));
        group.bench_function(BenchmarkId::new(name, parameter), |bencher| bencher.iter(all));
    };
    stage("membership", &|_, case| drop(black_box(Face::of(case.table()))));
    stage("membership and freedom", &|_, case| {
        drop(black_box(Face::of(case.table()).map(|face| face.freedom())))
    });
    let strategies = strategies::standard();
    for strategy in strategies.iter().filter(|strategy| strategy.in_all()) {
        stage(strategy.name(), &|_, case| drop(black_box(strategy.decompose(case))));
    }
    let answers: Vec<_> = cases.iter().map(|case| strategies[0].decompose(case).unwrap()).collect();
    let checks = checks::standard();
    stage("checking one answer", &|i, case| {
        checks.iter().for_each(|check| drop(black_box(check.answer(case, &answers[i]))))
    });
    stage("realizability", &|_, case| _ = black_box(case.table().is_realizable()));
}

fn default_mix(criterion: &mut Criterion) {
    let mut samplers = generators::samplers::standard();
    samplers.retain(|sampler| sampler.by_default());
    for size in [8, 32] {
        let case = |index| {
            samplers[index as usize % samplers.len()]
                .generate(&mut Draw::new(1, index, size))
                .unwrap()
        };
        let mut group = criterion.benchmark_group("size");
        group.throughput(Throughput::Elements(CASES));
        group.bench_function(BenchmarkId::new("generating", size), |bencher| {
            bencher.iter(|| (0..CASES).for_each(|index| drop(black_box(case(index)))))
        });
        group.finish();
        stages(criterion, "size", size as usize, &(0..CASES).map(case).collect::<Vec<_>>());
    }
}

/// A sum of d ideals, generated in every degree of a window of width d, and reaching anywhere in it.
fn dense_table(criterion: &mut Criterion) {
    for d in [100, 300, 1000] {
        let mut draw = Draw::new(1, 0, 1);
        let summand = |i: u32| {
            let degree = i.min(d - 2);
            let top = if i == 0 { d } else { draw.random_range(2..=d - degree) };
            let a = draw.random_range(1..top);
            Summand::ideal(
                MonomialIdeal::new([Monomial::new(a, 0), Monomial::new(0, top - a)]),
                -(degree as i32),
            )
        };
        let case = Case::from_module(Module::new((0..d).map(summand).collect()).unwrap()).unwrap();
        assert_eq!(case.table().width(), d as usize);
        stages(criterion, "window", d as usize, &[case]);
    }
}

fn storage(criterion: &mut Criterion) {
    let mut manifest = Manifest::new("", 1, 8);
    (manifest.generators, manifest.strategies) =
        (vec!["g".into()], ["a", "b", "c"].map(String::from).into());
    let row = |index| {
        let (mut draw, mut row) = (Draw::new(1, index, 8), Row::new(index));
        (row.window, row.freedom) = (draw.random_range(0..20), Some(draw.random_range(0..40)));
        row.answers.resize(3, Answer::new(Status::Ok));
        row.answers.iter_mut().for_each(|answer| answer.terms = draw.random_range(0..30));
        row
    };
    let rows: Vec<Row> = (0..50_000).map(row).collect();
    let write = || {
        let directory = tempfile::tempdir().unwrap();
        let folder = RunFolder::create(directory.path(), manifest.clone()).unwrap();
        let recorder = Recorder::new(&folder).unwrap();
        recorder.add(rows.clone());
        recorder.flush().unwrap();
        (directory, folder)
    };
    let mut group = criterion.benchmark_group("rows");
    group.throughput(Throughput::Elements(rows.len() as u64));
    group.bench_function("counting and writing", |bencher| bencher.iter(write));
    let (_directory, folder) = write();
    group.bench_function("reading and counting", |bencher| {
        bencher.iter(|| folder.statistics().unwrap())
    });
}

fn faces(criterion: &mut Criterion) {
    for d in [7, 9] {
        let lattice = FaceLattice::new(&Cone::new(d).unwrap()).unwrap();
        let count = || lattice.f_vector(|branches| branches.iter().map(Branch::count).collect());
        criterion.bench_function(&format!("f-vector/{d}"), |bencher| bencher.iter(count));
    }
}

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() {
    let mut criterion = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_secs(1))
        .configure_from_args();
    for group in [default_mix, dense_table, storage, faces] {
        group(&mut criterion);
    }
    criterion.final_summary();
}
