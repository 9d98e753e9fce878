//! The samples of deployed codes, and files of raw blocks.

mod common;

use common::{assert_refused, output, run, text};
use skewkit_format::codes::field::Random;

#[test]
fn the_barcodes_encode_their_standards_examples() {
    for (sample, message, checks) in [
        // "01234567", "123456" and "PDF417"
        (
            "qr",
            "16 32 12 86 97 128 236 17 236 17 236 17 236 17 236 17",
            "165 36 212 193 237 54 199 135 44 85",
        ),
        ("data-matrix", "142 164 186", "114 25 5 88 102"),
        ("pdf417", "5 453 178 121 239", "452 327 657 619"),
    ] {
        assert_eq!(
            text(&format!("encode samples/{sample}.toml -"), message),
            format!("{message} {checks}\n")
        );
    }
    let decoded = text("decode samples/qr.toml samples/qr.hex --input hex --format bare-hex", "");
    assert_eq!(decoded, "# word 1: 5 errors\n10 20 0c 56 61 80 ec 11 ec 11 ec 11 ec 11 ec 11\n");
}

#[test]
fn the_links_encode_as_libfec_does() {
    // Its check symbols for the message 0, 1, 2, …; for CCSDS by `encode_rs_8`, which has the parameters built in.
    for (sample, k, checks) in [
        (
            "ccsds",
            223,
            "2f bd 4f b4 74 84 94 b9 ac d5 54 62 72 12 ee b3 \
             eb ed 41 19 1d e1 d3 63 20 ea 49 29 0b 25 ab cf",
        ),
        ("dvb", 188, "31 1d 78 d6 c8 60 f8 78 b7 18 9f 1a 54 96 1d 5f"),
        (
            "ethernet",
            514,
            "04c 256 00d 228 1bc 324 0a6 2b2 18d 316 044 002 30f 37e 021 \
             208 14d 290 25b 269 03c 3b2 1f9 278 25e 2e5 00a 253 2ee 3db",
        ),
    ] {
        let message: String = (0..k).map(|i| format!("{i} ")).collect();
        let word = text(&format!("encode samples/{sample}.toml - --format bare-hex"), message);
        assert!(word.ends_with(&format!(" {checks}\n")), "{sample}");
    }
}

#[test]
fn a_file_of_bytes_survives_a_burst_in_each_interleaved_block() {
    let code = "family=reed-solomon,q=256,n=40,k=28,first_root=1,systematic=true,interleaving=3";
    let mut random = Random::new(1);
    let data: Vec<_> = (0..500 * 84).map(|_| random.next_u64() as u8).collect();
    let sent = output(&format!("encode {code} - --input bytes --format bytes"), &data);
    let mut received = sent.clone();
    for (block, message) in received.chunks_mut(120).zip(data.chunks(84)) {
        assert!(block.starts_with(message));
        // Eight columns, where one row alone could lose six.
        for byte in &mut block[30..54] {
            *byte = random.next_u64() as u8;
        }
    }
    let decode = format!("decode {code} - --input bytes --format bytes");
    assert_eq!(output(&decode, &received), data);
    assert_eq!(output(&format!("{decode} --show codeword"), &received), sent);
    let error: Vec<_> = received.iter().zip(&sent).map(|(a, b)| a ^ b).collect();
    assert_eq!(output(&format!("{decode} --show error"), &received), error);

    let (status, printed, message) = run(&decode, &received[..3 * 120 + 7]);
    assert_eq!((status, &printed[..]), (2, &data[..3 * 84]));
    assert!(message.contains("ends inside a block: word 4 has only 7 of its 120 bytes"), "{message}");
}

#[test]
fn a_block_that_fails_is_named_and_left_out() {
    let arguments = "decode family=reed-solomon,q=256,n=3,k=1 - --input bytes --format bytes";
    let (status, printed, message) = run(arguments, b"aababccdc");
    assert_eq!((status, &printed[..]), (1, &b"ac"[..]));
    assert_eq!(message, "note: word 2: failure, too far from the code; it is left out of the output\n");
}

#[test]
fn what_bytes_cannot_hold_is_refused() {
    let (code, lifted) =
        ("family=reed-solomon,q=256,n=3,k=1", "family=gabidulin,q=2,m=4,n=2,k=1,lifted=true");
    for (arguments, cause) in [
        ("encode samples/ethernet.toml --random 1".to_owned(), "up to 256 elements"),
        (format!("encode {lifted} --random 1"), "lifted"),
        (format!("decode {lifted} - --show codeword"), "lifted"),
        (format!("channel {code} - --erasures 1"), "erasures"),
        (format!("decode {code} - --show error"), "erasures"),
        (format!("decode {code} - --list"), "lists"),
    ] {
        assert_refused(&format!("{arguments} --format bytes"), "1 ? 1", cause);
    }
}
