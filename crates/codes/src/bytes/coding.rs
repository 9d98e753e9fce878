//! Encoding and decoding, block after block.

use super::{
    ByteOptions, ByteOutput, LastBlock, OnFailure,
    blocks::{Blocks, Symbols},
};
use crate::{
    Algorithm, Code, Decoder, Error, Message, Word,
    decode::{combined, shortcuts},
    field::{Elem, Matrix},
};

/// What [`Code::decode_bytes`] found.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct DecodedBytes {
    /// The output for each block in turn.
    pub bytes: Vec<u8>,
    /// For each block, what was corrected; none if it did not decode.
    pub blocks: Vec<Option<CorrectedBlock>>,
}

/// How far a block was from its codeword.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CorrectedBlock {
    /// As [`Decoded::errors`](crate::Decoded::errors): the distance in the code's metric.
    pub errors: usize,
    /// The number of bytes that were wrong.
    pub symbols: usize,
}

/// Streams of blocks over a field of up to 256 elements. Each symbol is a byte, and each block goes column by column,
/// as interleaved blocks are sent. Long streams use all of rayon's threads.
impl Code {
    /// The codewords of the messages.
    ///
    /// # Errors
    /// If the field has over 256 elements, a byte is not one of them, the code is lifted, or the data ends inside a
    /// block that cannot be shortened.
    pub fn encode_bytes(&self, messages: &[u8], last_block: LastBlock) -> Result<Vec<u8>, Error> {
        self.check_fixed_length()?;
        last_block.check(self.parameters())?;
        let symbols = Symbols::of(self.field(), messages)?;
        let blocks = Blocks::cut(messages, self.base.sizes.total_k(), last_block, 0)?;
        let pieces: Result<Vec<_>, _> =
            blocks.map_pieces(&|piece| self.encode_blocks(symbols, piece)).into_iter().collect();
        let mut pieces = pieces?;
        if let Some((block, zeros)) = &blocks.shortened {
            pieces.push(self.encode_blocks(symbols, block)?.split_off(*zeros));
        }
        Ok(pieces.concat())
    }

    /// Decodes each block.
    ///
    /// ```
    /// use skewkit_codes::{ByteOptions, Code, Family, LastBlock, field::Field, poly::SkewRing};
    ///
    /// let ring = SkewRing::new(&Field::new(256, 1)?);
    /// let code = Code::builder(Family::ReedSolomon, &ring).n(12).k(8).first_root(0).systematic(true).build()?;
    /// let mut stream = code.encode_bytes(b"two blocks", LastBlock::Shortened)?;
    /// stream[1] = b'!';
    ///
    /// let mut options = ByteOptions::default();
    /// options.last_block = LastBlock::Shortened;
    /// let decoded = code.decode_bytes(&stream, &options)?;
    /// assert_eq!(decoded.bytes, b"two blocks");
    /// assert_eq!(decoded.blocks[0].map(|block| block.symbols), Some(1));
    /// # Ok::<(), skewkit_codes::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`Code::encode_bytes`], and if the options do not suit the code.
    pub fn decode_bytes(&self, words: &[u8], options: &ByteOptions) -> Result<DecodedBytes, Error> {
        self.check_fixed_length()?;
        options.check(self.parameters())?;
        let symbols = Symbols::of(self.field(), words)?;
        let (rows, columns) = self.word_shape();
        let checks = rows * columns - self.base.sizes.total_k();
        let blocks = Blocks::cut(words, rows * columns, options.last_block, checks)?;
        let decode = |piece: &[u8], zeros| BlockDecoder::new(self, symbols, options).decode_all(piece, zeros);
        let mut pieces = blocks.map_pieces(&|piece| decode(piece, 0));
        pieces.extend(blocks.shortened.map(|(block, zeros)| decode(&block, zeros)));

        let mut all = DecodedBytes::default();
        all.bytes.reserve_exact(pieces.iter().flatten().map(|piece| piece.bytes.len()).sum());
        for piece in pieces {
            let DecodedBytes { bytes, blocks } = piece?;
            all.bytes.extend(bytes);
            all.blocks.extend(blocks);
        }
        Ok(all)
    }

    fn check_fixed_length(&self) -> Result<(), Error> {
        Error::check_apart(self.is_lifted(), "bytes", "a lifted code, whose words have no fixed length")
    }

    fn encode_blocks(&self, symbols: Symbols<'_>, messages: &[u8]) -> Result<Vec<u8>, Error> {
        let mut entries = vec![Elem::ZERO; self.base.sizes.total_k()];
        let (rows, columns) = self.word_shape();
        let mut words = Vec::with_capacity(messages.len() / entries.len() * rows * columns);
        for block in messages.chunks(entries.len()) {
            symbols.read(block, self.k(), &mut entries);
            let mut rest = &entries[..];
            let message: Vec<_> = self.k().iter().filter_map(|&k| rest.split_off(..k)).collect();
            symbols.write(self.encode(&message)?.symbols.iter_rows(), &mut words);
        }
        Ok(words)
    }
}

struct BlockDecoder<'a> {
    code: &'a Code,
    symbols: Symbols<'a>,
    options: &'a ByteOptions,
    row_lengths: Vec<usize>,
    /// The block in hand, which is corrected in place.
    word: Word,
    /// Its message, if the decoder found that before the codeword.
    message: Option<Message>,
    codeword: Vec<u8>,
}

impl<'a> BlockDecoder<'a> {
    fn new(code: &'a Code, symbols: Symbols<'a>, options: &'a ByteOptions) -> Self {
        let (rows, columns) = code.word_shape();
        let word = Word::new(Matrix::zero(rows, columns));
        Self {
            code,
            symbols,
            options,
            row_lengths: vec![columns; rows],
            word,
            message: None,
            codeword: Vec::new(),
        }
    }

    /// The first `zeros` bytes were never sent.
    fn decode_all(mut self, blocks: &[u8], zeros: usize) -> Result<DecodedBytes, Error> {
        let mut decoded = DecodedBytes { bytes: Vec::with_capacity(blocks.len()), blocks: Vec::new() };
        for block in blocks.chunks(self.word.symbols.entries().len()) {
            // A codeword that is not zero there is not of the shortened code.
            let corrected = self.decode(block)?.filter(|_| self.codeword[..zeros].iter().all(|&c| c == 0));
            match corrected {
                Some(_) => self.write_success(block, &mut decoded.bytes),
                None => self.write_failure(block, &mut decoded.bytes),
            }
            decoded.blocks.push(corrected);
        }
        decoded.bytes.drain(..zeros.min(decoded.bytes.len()));
        Ok(decoded)
    }

    fn decode(&mut self, block: &[u8]) -> Result<Option<CorrectedBlock>, Error> {
        self.symbols.read(block, &self.row_lengths, self.word.symbols.entries_mut());
        let Some(errors) = self.correct_word()? else { return Ok(None) };
        self.codeword.clear();
        if errors == 0 {
            self.codeword.extend_from_slice(block);
            return Ok(Some(CorrectedBlock { errors, symbols: 0 }));
        }
        self.symbols.write(self.word.symbols.iter_rows(), &mut self.codeword);
        let symbols = self.codeword.iter().zip(block).map(|(a, b)| u32::from(a != b)).sum::<u32>() as usize;
        Ok(Some(CorrectedBlock { errors, symbols }))
    }

    /// Replaces the word by its codeword, and gives their distance.
    fn correct_word(&mut self) -> Result<Option<usize>, Error> {
        let (code, word) = (self.code, &mut self.word);
        let &ByteOptions { decoder, algorithm, .. } = self.options;
        self.message = None;
        if decoder == Decoder::Combined && code.interleaving() > 1 {
            let Some((codeword, errors)) = combined::nearest(code, word, algorithm)? else { return Ok(None) };
            word.symbols = codeword;
            return Ok(Some(errors));
        }
        if algorithm == Algorithm::Auto
            && let Some(table) = code.syndrome_table_for(word)
        {
            let correction = shortcuts::correct(&code.base, table, word, 0..code.interleaving());
            return Ok(correction.map(|correction| {
                correction.apply_to_all(code.field(), &mut word.symbols);
                correction.errors
            }));
        }
        let Some(decoded) = code.decode_with(word, algorithm)? else { return Ok(None) };
        if decoded.errors > 0 {
            *word = code.encode(&decoded.message)?;
        }
        self.message = Some(decoded.message);
        Ok(Some(decoded.errors))
    }

    fn write_success(&mut self, block: &[u8], output: &mut Vec<u8>) {
        let (base, symbols) = (&self.code.base, self.symbols);
        match self.options.output {
            ByteOutput::Message if self.code.parameters().starts_with_message() => {
                output.extend_from_slice(&self.codeword[..base.sizes.total_k()]);
            }
            ByteOutput::Message => {
                let start = |j, count| self.word.symbols.row(j)[..count].to_vec();
                let message = self.message.take().unwrap_or_else(|| base.message_of_codeword(start));
                symbols.write(message.iter().map(Vec::as_slice), output);
            }
            ByteOutput::Codeword => output.extend_from_slice(&self.codeword),
            ByteOutput::Error => {
                output.extend(block.iter().zip(&self.codeword).map(|(&a, &b)| symbols.difference(a, b)));
            }
        }
    }

    fn write_failure(&mut self, block: &[u8], output: &mut Vec<u8>) {
        let is_message = self.options.output == ByteOutput::Message;
        match self.options.on_failure {
            OnFailure::Skip => {}
            OnFailure::Zeros if is_message => output.resize(output.len() + self.code.base.sizes.total_k(), 0),
            OnFailure::Zeros => output.resize(output.len() + block.len(), 0),
            OnFailure::Keep if is_message => {
                self.symbols.read(block, &self.row_lengths, self.word.symbols.entries_mut());
                let starts = self.word.symbols.iter_rows().zip(self.code.k()).map(|(row, &k)| &row[..k]);
                self.symbols.write(starts, output);
            }
            OnFailure::Keep => output.extend_from_slice(block),
        }
    }
}
