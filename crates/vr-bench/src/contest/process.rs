//! Other programs: those that run to their end, and those that answer a line with a line.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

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
        server.answer::<IgnoredAny>()?;
        Ok(server)
    }

    pub(super) fn ask<T: DeserializeOwned>(&mut self, request: impl Serialize) -> Result<T, Error> {
        let requests = self.process.stdin.as_mut().expect("its input is piped");
        let sent = writeln!(requests, "{}", serde_json::to_string(&request)?);
        sent.map_err(|_| Error::Measurement(self.epitaph.clone()))?;
        self.answer()
    }

    fn answer<T: DeserializeOwned>(&mut self) -> Result<T, Error> {
        match (&mut self.answers).lines().next() {
            Some(Ok(line)) => Ok(serde_json::from_str(&line)?),
            _ => Err(Error::Measurement(self.epitaph.clone())),
        }
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        // Waiting closes its input, which ends it.
        _ = self.process.wait();
    }
}
