//! The stopwatch and its readings.

use std::fmt;
use std::time::{Duration, Instant};

use crate::processor::user_and_system;

/// A running stopwatch.
#[doc(alias = "ESL_STOPWATCH")]
#[derive(Clone, Copy, Debug)]
pub struct Stopwatch {
    started: Instant,
    processor: [Duration; 2],
}

impl Stopwatch {
    /// Starts timing.
    pub fn start() -> Self {
        Self {
            started: Instant::now(),
            processor: user_and_system(),
        }
    }

    /// The times since the start.
    pub fn times(&self) -> Times {
        let [user, system] = user_and_system();
        Times {
            elapsed: self.started.elapsed(),
            user: user.saturating_sub(self.processor[0]),
            system: system.saturating_sub(self.processor[1]),
        }
    }
}

/// A reading, shown as `0.52u 0.01s 00:00:00.53 Elapsed: 00:00:00.27`.
/// Processor times cover all threads, and are measured on 64-bit Unix and on Windows: elsewhere they are zero.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Times {
    /// Time on the clock.
    pub elapsed: Duration,
    /// Processor time in the program.
    pub user: Duration,
    /// Processor time in the operating system.
    pub system: Duration,
}

impl Times {
    /// Adds the processor time of a worker that ran alongside, in another process.
    #[doc(alias = "esl_stopwatch_Include")]
    pub fn include(&mut self, worker: &Self) {
        self.user += worker.user;
        self.system += worker.system;
    }
}

impl fmt::Display for Times {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let user = self.user.as_secs_f64();
        let system = self.system.as_secs_f64();
        write!(
            f,
            "{user:.2}u {system:.2}s {} Elapsed: {}",
            clock(self.user + self.system),
            clock(self.elapsed)
        )
    }
}

fn clock(time: Duration) -> String {
    let seconds = time.as_secs();
    format!(
        "{:02}:{:02}:{:02}.{:02}",
        seconds / 3600,
        seconds / 60 % 60,
        seconds % 60,
        time.subsec_millis() / 10
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn times_have_the_classic_layout() {
        let [elapsed, user, system] = [3_723_456, 30_250, 500].map(Duration::from_millis);
        let mut times = Times {
            elapsed,
            user,
            system,
        };
        times.include(&times.clone());
        assert_eq!(
            times.to_string(),
            "60.50u 1.00s 00:01:01.50 Elapsed: 01:02:03.45"
        );
    }

    #[test]
    #[cfg(any(windows, all(unix, target_pointer_width = "64")))]
    fn work_takes_processor_time() {
        let watch = Stopwatch::start();
        while watch.times().user < Duration::from_millis(20) {
            assert!(watch.times().elapsed < Duration::from_secs(30));
        }
        assert!(watch.times().user < Duration::from_secs(5));
    }
}
