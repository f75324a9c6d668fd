mod damaged;
mod doubts;
mod files;
pub(super) mod generators;
mod odd_texts;
mod printing;
mod regular;
