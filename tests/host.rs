//! The host library, as a Rust program uses it. The tool's tests cover the jobs' results.

use gt_plateau::FilmError;
use gt_plateau::host::{
    self, CapOptions, Error, ErrorKind, FilmOptions, Input, Level, Message, MethodName, Observer,
    Output, PatchOptions, Progress, SolvedFilm, Stage, Stderr, Term,
};
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

#[derive(Default)]
struct Log {
    remarks: Mutex<Vec<String>>,
    progress: Mutex<Vec<(Stage, Progress)>>,
    questions: AtomicUsize,
    /// It cancels only when it is asked for this time, and then forgets that it has.
    cancels_at: Option<usize>,
}

impl Observer for Log {
    fn remark(&self, level: Level, message: &Message) {
        self.remarks.lock().unwrap().push(format!("{}: {message}", level.name()));
    }

    fn progress(&self, stage: Stage, progress: Progress) {
        self.progress.lock().unwrap().push((stage, progress));
    }

    fn is_cancelled(&self) -> bool {
        Some(self.questions.fetch_add(1, Relaxed)) == self.cancels_at
    }
}

fn film(text: &str, options: FilmOptions) -> Result<SolvedFilm, Error> {
    host::film(Input::bytes(text.as_bytes()), &options, &Stderr)
}

const SQUARE: &str = "0,0,0\n2,0,0\n2,2,0\n0,2,0\n";

#[test]
fn an_error_has_its_kind_its_place_and_its_line() {
    let missing = host::film("no such file.json", &FilmOptions::default(), &Stderr).unwrap_err();
    assert_eq!(missing.kind(), ErrorKind::Read(std::io::ErrorKind::NotFound));

    for (name, text, line) in [
        ("a.json", "{\n\"curves\": [\n7]}", 3),
        ("a.obj", "v 0 0 0\nv 1 x 0\n", 2),
        ("a.csv", "0,0\n1,0\n1,1\n1,2,3\n", 4),
        ("a.dxf", "0\nSECTION\n2\nENTITIES\n0\nLINE\n10\nx\n0\nENDSEC\n0\nEOF\n", 6),
    ] {
        let input = Input::bytes(text.as_bytes()).named(name);
        let error = host::film(input, &FilmOptions::default(), &Stderr).unwrap_err();
        assert_eq!((error.kind(), error.line()), (ErrorKind::Input, Some(line)), "{error}");
    }

    let open = Input::bytes(b"v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 0.5 0\nl 1 2 3 4\n").named("a.obj");
    let error = host::film(open, &FilmOptions::default(), &Stderr).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Wire);
    assert!([Some([0.0; 3]), Some([0.0, 0.5, 0.0])].contains(&error.place()));

    let burst = film(SQUARE, FilmOptions::default().pressure(50.0)).unwrap_err();
    assert_eq!(burst.kind(), ErrorKind::Film(FilmError::Bursts));
    assert_eq!(burst.cause_name(), Some("Bursts"));
}

#[test]
fn a_message_names_options_in_the_callers_words_and_leaves_a_users_text_alone() {
    let options = FilmOptions::default().pressure(50.0);
    let input = Input::bytes(SQUARE.as_bytes()).named("{.pressure} --x.csv");
    let error = host::film(input, &options, &Stderr).unwrap_err();
    assert!(error.to_string().ends_with("; lower `pressure`"), "{error}");
    let worded = error.message().worded(|term| match term {
        Term::Option { name, .. } => Some(name.to_uppercase()),
        _ => None,
    });
    assert!(worded.starts_with("{.pressure} --x.csv: ") && worded.ends_with("lower PRESSURE"));
}

#[test]
fn no_source_file_of_the_host_library_speaks_of_a_flag() {
    let mut folders = vec![std::path::PathBuf::from("src/host")];
    let mut count = 0;
    while let Some(folder) = folders.pop() {
        for path in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
            let Ok(text) = std::fs::read_to_string(&path) else {
                folders.push(path);
                continue;
            };
            let is_flag = |rest: &str| rest.starts_with(|c: char| c.is_ascii_lowercase());
            assert!(!text.split("--").skip(1).any(is_flag), "{}", path.display());
            count += 1;
        }
    }
    assert!(count > 100);
}

#[test]
fn options_out_of_range_are_refused_before_the_input_is_read() {
    let plain = FilmOptions::default;
    for options in [
        plain().tolerance(0.0),
        plain().tolerance(f64::NAN),
        plain().memory(0),
        plain().sag(0.5),
        plain().prestress(-1.0),
        plain().weight(f64::INFINITY),
        plain().contact_angle(181.0),
        plain().loops([0]),
        plain().sag(0.1).smooth(true),
        plain().pressure(1.0).volume(1.0),
        plain().for_output(Output::to("film.iges")),
        plain().for_output(Output::to("film.stl").resolution(0)),
        plain().for_output(Output::to("film.stl").thickness(1.0).closed(true)),
    ] {
        let error = host::film("no such file", &options, &Stderr).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Option, "{options:?}");
    }
    let plain = PatchOptions::default;
    for options in [plain().degree([0, 3]), plain().particles(0), plain().runs(0)] {
        let error = host::patches("no such file", &options, &Stderr).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Option, "{options:?}");
    }
    let error = host::compare("examples/wave.json", &plain().method(MethodName::Area), &Stderr);
    assert_eq!(error.unwrap_err().kind(), ErrorKind::Option);
    let error = Output::default().save(&[] as &[SolvedFilm], &Stderr).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Option);
}

#[test]
fn a_job_that_is_cancelled_at_any_step_gives_no_result_and_writes_no_file() {
    let folder = tempfile::tempdir().unwrap();
    let output = Output::to(folder.path().join("a.stl")).and(folder.path().join("a.json"));
    type Job<'a> = &'a dyn Fn(&Log) -> Result<(), Error>;
    let jobs: [Job<'_>; 3] = [
        &|log| {
            let film = host::film("examples/hexagon.json", &FilmOptions::default(), log)?;
            output.clone().edge_length(0.3).save(&film, log)
        },
        &|log| output.save(&host::cap("examples/cup.obj", &CapOptions::default(), log)?, log),
        &|log| {
            output.save(&host::patches("examples/wave.json", &PatchOptions::default(), log)?, log)
        },
    ];
    for job in jobs {
        let whole = Log::default();
        job(&whole).unwrap();
        for name in ["a.stl", "a.json"] {
            std::fs::remove_file(folder.path().join(name)).unwrap();
        }
        let questions = whole.questions.into_inner();
        for cancels_at in (0..12).map(|k| Some(k * (questions - 1) / 11)) {
            let error = job(&Log { cancels_at, ..Log::default() }).unwrap_err();
            assert_eq!(error.kind(), ErrorKind::Cancelled, "{error}");
            assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 0);
        }
    }
}

#[test]
fn each_stage_begins_reaches_its_end_and_ends_and_remarks_reach_the_observer() {
    let log = Log::default();
    let options = FilmOptions::default().smooth(true);
    host::film("examples/catenoid.json", &options, &log).unwrap();
    let expected = [Progress::Begun { is_measured: true }, Progress::Reached(1.0), Progress::Ended];
    assert_eq!(log.progress.into_inner().unwrap(), expected.map(|own| (Stage::Solving, own)));
    let remarks = log.remarks.into_inner().unwrap();
    assert!(matches!(&remarks[..], [only] if only.starts_with("warning: `smooth` has no effect")));
}

#[test]
fn a_mesh_in_memory_is_capped_and_a_film_is_meshed_and_queried_without_a_file() {
    let vertices = [[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];
    let triangles = [[0, 1, 3], [1, 2, 3], [2, 0, 3]];
    let capped =
        host::cap(Input::mesh(&vertices, &triangles), &CapOptions::default(), &Stderr).unwrap();
    assert!(matches!(capped.caps(), [cap] if (cap.area - 0.5).abs() < 1e-12));
    let stray = host::cap(Input::mesh(&vertices, &[[0, 1, 4]]), &CapOptions::default(), &Stderr);
    assert_eq!(stray.unwrap_err().kind(), ErrorKind::Input);

    let square = film(SQUARE, FilmOptions::default()).unwrap();
    let mesh = Output::default().triangles(&square, &Stderr).unwrap();
    let area = |corners: &[u32; 3]| {
        let [a, b, c] = corners.map(|k| mesh.vertices[k as usize]);
        0.5 * ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]))
    };
    assert!((mesh.corners.iter().map(area).sum::<f64>() - 4.0).abs() < 1e-12);
    let queries = square.queries();
    assert!((queries.nearest([1.0, 0.5, 3.0]).unwrap().distance - 3.0).abs() < 1e-12);
    assert_eq!(queries.ray([5.0, 0.5, 3.0], [0.0, 0.0, -1.0]), None);
    assert_eq!(queries.nearest([f64::NAN; 3]), None);
}
