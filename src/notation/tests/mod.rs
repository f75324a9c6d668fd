mod doubts;
mod files;
mod odd_texts;
mod printing;
mod regular;
