//! Other programs: those that run to their end, and those that answer a line with a line.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use serde::Serialize;
use serde::de::{DeserializeOwned, IgnoredAny};

use super::error::Error;

/// Runs `command`, and returns what it printed.
pub(super) fn complete(command: &mut Command) -> Result<String, Error> {
    let output = command.stderr(Stdio::inherit()).output();
    let output = output.map_err(Error::at(command.get_program().as_ref()))?;
    if !output.status.success() {
        return Err(Error::Measurement(format!("{command:?} failed: {}", output.status)));
    }
    Ok(String::from_utf8_lossy(&output.stdout).trim().to_owned())
}

/// A process that prints a line of JSON once it is ready, and one for each request.
pub(super) struct Server {
    process: Child,
    answers: BufReader<ChildStdout>,
    /// What to say if it ends too soon.
    epitaph: String,
}

impl Server {
    /// Waits until it is ready, since its loading must be over before anything is timed.
    pub(super) fn start(command: &mut Command, epitaph: String) -> Result<Self, Error> {
        let process = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
        let mut process = process.map_err(Error::at(command.get_program().as_ref()))?;
        let answers = BufReader::new(process.stdout.take().expect("its output is piped"));
        let mut server = Self { process, answers, epitaph };
        answer::<IgnoredAny>(&mut server.answers, &server.epitaph)?;
        Ok(server)
    }

    pub(super) fn ask<T: DeserializeOwned>(&mut self, request: impl Serialize) -> Result<T, Error> {
        self.send(request)?;
        answer(&mut self.answers, &self.epitaph)
    }

    /// Ends the process, and gives `None`, if it has not answered after `seconds`.
    pub(super) fn ask_within<T: DeserializeOwned>(
        &mut self,
        request: impl Serialize,
        seconds: f64,
    ) -> Result<Option<T>, Error> {
        self.send(request)?;
        let Self { process, answers, epitaph } = self;
        let (answered, wait) = mpsc::channel::<()>();
        thread::scope(|scope| {
            let alarm = scope.spawn(move || {
                let waited = wait.recv_timeout(Duration::from_secs_f64(seconds));
                waited == Err(RecvTimeoutError::Timeout) && process.kill().is_ok()
            });
            let answer = answer(answers, epitaph);
            drop(answered);
            if alarm.join().unwrap_or(false) { Ok(None) } else { answer.map(Some) }
        })
    }

    fn send(&mut self, request: impl Serialize) -> Result<(), Error> {
        let requests = self.process.stdin.as_mut().expect("its input is piped");
        let sent = writeln!(requests, "{}", serde_json::to_string(&request)?);
        sent.map_err(|_| Error::Measurement(self.epitaph.clone()))
    }
}

fn answer<T: DeserializeOwned>(answers: impl BufRead, epitaph: &str) -> Result<T, Error> {
    match answers.lines().next() {
        Some(Ok(line)) => Ok(serde_json::from_str(&line)?),
        _ => Err(Error::Measurement(epitaph.to_owned())),
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        // Waiting closes its input, which ends it.
        _ = self.process.wait();
    }
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn a_server_that_does_not_answer_is_ended() {
        let script = "echo null; read first; echo 7; read second; read third";
        let mut server =
            Server::start(Command::new("sh").args(["-c", script]), "gone".into()).unwrap();
        assert_eq!(server.ask_within((), 3600.0).unwrap(), Some(7));
        assert_eq!(server.ask_within::<u8>((), 0.0).unwrap(), None);
        assert_eq!(server.ask::<u8>(()).unwrap_err().to_string(), "gone");
    }
}
