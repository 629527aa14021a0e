//! A Kafka topic, read as a member of a consumer group.
//!
//! The client commits only offsets that it was told to store, and an offset is stored only once its
//! window is written. So after a crash, messages may come again, but none is missed.

use super::source::{Flow, READ_SIZE, Source};
use crate::terminal::warn;
use rdkafka::config::RDKafkaLogLevel;
use rdkafka::consumer::{BaseConsumer, CommitMode, Consumer, ConsumerContext, Rebalance};
use rdkafka::error::{KafkaError, RDKafkaErrorCode as Code};
use rdkafka::{ClientConfig, ClientContext, Message, Offset, TopicPartitionList};
use std::collections::BTreeMap;
use std::sync::{Mutex, MutexGuard, PoisonError, mpsc};
use std::time::{Duration, Instant};

/// The user's properties go over these.
const DEFAULTS: [(&str, &str); 7] = [
    ("client.id", "logdrop"),
    // After a kill, the group waits this long before a new run gets the partitions.
    ("session.timeout.ms", "10000"),
    ("reconnect.backoff.ms", "250"),
    ("reconnect.backoff.max.ms", "10000"),
    ("topic.metadata.refresh.interval.ms", "10000"),
    // Older clients pause for a second whenever the queue is full, so only its bytes limit it.
    ("queued.min.messages", "1000000"),
    ("queued.max.messages.kbytes", "32768"),
];
const AUTOMATIC_STORE: &str = "enable.auto.offset.store";
const CLOSING_PATIENCE: Duration = Duration::from_secs(5);
const FIRST_REMINDER: Duration = Duration::from_secs(5);
const LAST_REMINDER: Duration = Duration::from_secs(300);

/// Tells of trouble at once, and then ever more rarely, as the client retries by itself.
struct Reporter {
    brokers: String,
    is_verbose: bool,
    trouble: Mutex<Option<Trouble>>,
}

struct Trouble {
    text: String,
    told: Instant,
    silence: Duration,
}

impl Reporter {
    fn trouble(&self) -> MutexGuard<'_, Option<Trouble>> {
        self.trouble.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn tell(&self, what: String) {
        let mut trouble = self.trouble();
        let silence = match &*trouble {
            Some(known) if known.told.elapsed() < known.silence => return,
            Some(known) => (known.silence * 2).min(LAST_REMINDER),
            None => FIRST_REMINDER,
        };
        let text = format!("Kafka at {} {what}", self.brokers);
        warn(&format!("{text} Retrying, with growing pauses."));
        *trouble = Some(Trouble { text, told: Instant::now(), silence });
    }

    fn recover(&self) {
        if self.trouble().take().is_some() {
            warn(&format!("Kafka at {} answers again.", self.brokers));
        }
    }
}

impl ClientContext for Reporter {
    fn log(&self, _: RDKafkaLogLevel, facility: &str, text: &str) {
        if self.is_verbose {
            warn(&format!("{facility}: {text}"));
        }
    }

    fn error(&self, error: KafkaError, reason: &str) {
        self.tell(match error.rdkafka_error_code() {
            Some(Code::Authentication | Code::SSL) => {
                format!("did not let logdrop in: {reason}. Check the TLS and SASL properties.")
            }
            _ => format!("cannot be reached: {reason}. Check the address, and that it is running."),
        });
    }
}

impl ConsumerContext for Reporter {
    fn post_rebalance(&self, rebalance: &Rebalance) {
        if matches!(rebalance, Rebalance::Assign(_)) {
            self.recover();
        }
    }
}

/// How far one partition has been read.
#[derive(Default)]
struct Progress {
    next_offset: i64,
    latest_time: Option<i64>,
    is_confirmed: bool,
}

pub struct Kafka {
    consumer: BaseConsumer<Reporter>,
    topic: String,
    partitions: BTreeMap<i32, Progress>,
}

impl Kafka {
    /// Fails only for properties that the client refuses. It connects in the background.
    pub fn new(
        brokers: &str,
        topic: &str,
        properties: &[(String, String)],
    ) -> Result<Self, String> {
        if properties.iter().any(|(name, _)| name == AUTOMATIC_STORE) {
            return Err(format!(
                "Leave {AUTOMATIC_STORE} out: with it, a crash could lose messages."
            ));
        }
        let mut config = ClientConfig::new();
        let given = properties.iter().map(|(name, value)| (name.as_str(), value.as_str()));
        let fixed = [("bootstrap.servers", brokers), (AUTOMATIC_STORE, "false")];
        for (name, value) in DEFAULTS.into_iter().chain(given).chain(fixed) {
            config.set(name, value);
        }
        let is_verbose = config.get("debug").is_some();
        config.set_log_level(RDKafkaLogLevel::Debug);
        let reporter = Reporter { brokers: brokers.into(), is_verbose, trouble: Mutex::default() };
        let consumer: BaseConsumer<_> = config.create_with_context(reporter).map_err(|error| {
            match error {
                // Its own text repeats the value, which may be a password.
                KafkaError::ClientConfig(_, reason, ..) | KafkaError::ClientCreation(reason) => {
                    format!("The Kafka client refuses its properties: {reason}.")
                }
                error => error.to_string(),
            }
        })?;
        consumer.subscribe(&[topic]).map_err(|error| format!("Topic {topic}: {error}."))?;
        Ok(Self { consumer, topic: topic.into(), partitions: BTreeMap::new() })
    }

    fn endure(&self, error: KafkaError) -> Result<(), String> {
        let (reporter, topic) = (self.consumer.context(), &self.topic);
        match error.rdkafka_error_code() {
            Some(Code::PartitionEOF) => {}
            Some(Code::UnknownTopicOrPartition | Code::UnknownTopic) => {
                reporter.tell(format!("has no topic {topic}. Check its name, or create it."));
            }
            Some(
                Code::TopicAuthorizationFailed
                | Code::GroupAuthorizationFailed
                | Code::InvalidTopic
                | Code::InvalidGroupId
                | Code::InvalidSessionTimeout
                | Code::Fatal,
            ) => {
                return Err(format!(
                    "Topic {topic} cannot be read: {error}. Check the names of topic and group, and their access rules."
                ));
            }
            _ => reporter.tell(format!("reports a problem: {error}.")),
        }
        Ok(())
    }
}

impl Source for Kafka {
    fn read(&mut self, lines: &mut Vec<u8>, mut patience: Duration) -> Result<Flow, String> {
        let mut flow = Flow::Idle;
        let mut taken = 0;
        while taken < READ_SIZE {
            let message = match self.consumer.poll(patience) {
                Some(Ok(message)) => message,
                Some(Err(error)) => return self.endure(error).map(|()| flow),
                None => break,
            };
            if flow == Flow::Idle {
                self.consumer.context().recover();
            }
            (flow, patience) = (Flow::More, Duration::ZERO);
            taken += message.payload_len() + 1;

            // After an outage the group starts from its last commit, which may be behind. A topic
            // that was made anew repeats offsets too, but with later times.
            let progress = self.partitions.entry(message.partition()).or_default();
            let time = message.timestamp().to_millis();
            progress.is_confirmed = false;
            if message.offset() < progress.next_offset
                && time.is_some()
                && time <= progress.latest_time
            {
                continue;
            }
            progress.next_offset = message.offset() + 1;
            progress.latest_time = progress.latest_time.max(time);
            // A message without a value is a deletion, not a line.
            if let Some(value) = message.payload() {
                lines.extend_from_slice(value.strip_suffix(b"\n").unwrap_or(value));
                lines.push(b'\n');
            }
        }
        Ok(flow)
    }

    fn confirm(&mut self) {
        let mut has_stored = false;
        for (&partition, progress) in self.partitions.iter_mut().filter(|(_, p)| !p.is_confirmed) {
            let mut offsets = TopicPartitionList::new();
            let next = Offset::Offset(progress.next_offset);
            let listed = offsets.add_partition_offset(&self.topic, partition, next);
            // It fails for a partition that the group took away, whose new reader repeats these.
            has_stored |= listed.and_then(|()| self.consumer.store_offsets(&offsets)).is_ok();
            progress.is_confirmed = true;
        }
        if has_stored {
            // The client tries a failed commit again by itself.
            self.consumer.commit_consumer_state(CommitMode::Async).ok();
        }
    }

    fn close(self: Box<Self>) -> Result<(), String> {
        let trouble = self.consumer.context().trouble().take();
        let has_read = !self.partitions.is_empty();
        // With the broker down, committing and leaving the group would wait for a whole session.
        let (sender, closed) = mpsc::channel();
        std::thread::spawn(move || {
            let committed = self.consumer.commit_consumer_state(CommitMode::Sync);
            let code = committed.err().and_then(|error| error.rdkafka_error_code());
            sender.send(matches!(code, None | Some(Code::NoOffset))).ok();
            drop(self);
            drop(sender);
        });
        if has_read && closed.recv_timeout(CLOSING_PATIENCE) != Ok(true) {
            warn("The last offsets could not be committed, so the next run repeats some messages.");
        }
        if trouble.is_none() {
            // Leaving the group spares the next run a wait for this one's session to end.
            closed.recv_timeout(CLOSING_PATIENCE).ok();
        }
        trouble.filter(|_| !has_read).map_or(Ok(()), |trouble| Err(trouble.text))
    }
}
