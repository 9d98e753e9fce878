use crate::{Algorithm, CodeParameters, Decoder, Error, Key};

/// How [`Code::decode_bytes`](crate::Code::decode_bytes) works. Start from the default, and set its fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ByteOptions {
    /// [`Decoder::Unique`] by default, or [`Decoder::Combined`].
    pub decoder: Decoder,
    /// The interpolation algorithm.
    pub algorithm: Algorithm,
    /// What is written for a block that decodes.
    pub output: ByteOutput,
    /// What is written for a block that does not.
    pub on_failure: OnFailure,
    /// Whether the last block may be short.
    pub last_block: LastBlock,
}

/// What is written for a block that decodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ByteOutput {
    /// The message. This is the default.
    Message,
    /// The codeword.
    Codeword,
    /// The block less the codeword.
    Error,
}

/// What is written for a block that does not decode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum OnFailure {
    /// Nothing, so that all later bytes move forward. This is the default.
    Skip,
    /// What was received. In place of a message that is the block's start, so the code must be systematic.
    Keep,
    /// As many zeros as a decoded block gives.
    Zeros,
}

/// What may stand at the end of a stream.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LastBlock {
    /// A block like all others. This is the default.
    Whole,
    /// Also a shortened block of a systematic code, which lacks some leading zeros of its message and of its codeword.
    Shortened,
}

impl Default for ByteOptions {
    fn default() -> Self {
        Self {
            decoder: Decoder::Unique,
            algorithm: Algorithm::Auto,
            output: ByteOutput::Message,
            on_failure: OnFailure::Skip,
            last_block: LastBlock::Whole,
        }
    }
}

impl ByteOptions {
    /// # Errors
    /// If they do not suit the code.
    #[doc(hidden)]
    pub fn check(&self, code: CodeParameters<'_>) -> Result<(), Error> {
        self.decoder.check(code)?;
        Error::check_apart(self.decoder.lists(), "bytes", "lists, which have no fixed length")?;
        match (self.on_failure, self.output) {
            (OnFailure::Keep, ByteOutput::Message) if !code.sizes.choices.selects(Key::Systematic) => {
                Err(Error::Needs(
                    "keeping the message of a failed word",
                    "a systematic code; write zeros instead",
                ))
            }
            (OnFailure::Keep, ByteOutput::Error) => {
                Err(Error::Conflict("keeping a failed word", "showing errors; write zeros instead"))
            }
            _ => self.last_block.check(code),
        }
    }
}

impl LastBlock {
    /// # Errors
    /// If the code cannot be shortened.
    #[doc(hidden)]
    pub fn check(self, code: CodeParameters<'_>) -> Result<(), Error> {
        if self == Self::Shortened && !code.starts_with_message() {
            return Err(Error::Needs(
                "a shortened block",
                "a systematic code with one dimension for all rows",
            ));
        }
        Ok(())
    }
}
