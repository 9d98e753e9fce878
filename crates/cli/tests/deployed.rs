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
    let error: Vec<_> = received.iter().zip(&sent).map(|(a, b)| a ^ b).collect();
    let symbols = error.iter().filter(|&&byte| byte != 0).count();
    let summary = format!("corrected {symbols} symbols in 500 of 500 words; 0 failed\n");
    for (shown, expected) in [("message", &data), ("codeword", &sent), ("error", &error)] {
        assert_eq!(
            run(&format!("{decode} --show {shown}"), &received),
            (0, expected.clone(), summary.clone())
        );
    }

    let (status, printed, message) = run(&decode, &received[..3 * 120 + 7]);
    assert_eq!((status, &printed[..]), (2, &data[..3 * 84]));
    assert!(message.contains("ends inside a block: word 4 has only 7 of its 120 bytes"), "{message}");
}

#[test]
fn a_block_that_fails_is_named_and_may_keep_its_place() {
    let decode = "decode family=reed-solomon,q=256,n=3,k=1,systematic=true - --format bytes";
    for (options, expected, fate) in [
        ("", &b"ac"[..], "it is left out of the output"),
        ("--on-failure keep", b"aac", "it is written as it was received"),
        ("--on-failure keep --show codeword", b"aaaabcccc", "it is written as it was received"),
        ("--on-failure zeros", b"a\0c", "zeros are written in its place"),
        ("--on-failure zeros --show error", b"\0\0\x03\0\0\0\0\0\0", "zeros are written in its place"),
    ] {
        let summary = "corrected 1 symbol in 1 of 3 words; 1 failed";
        let messages = format!("note: word 2: failure, too far from the code; {fate}\n{summary}\n");
        for (input, words) in [("bytes", "aababcccc"), ("hex", "61 61 62\n\n61 62 63\n\n63 63 63")] {
            assert_eq!(
                run(&format!("{decode} --input {input} {options}"), words),
                (1, expected.to_vec(), messages.clone())
            );
        }
    }
}

#[test]
fn a_short_last_block_is_taken_on_request() {
    let options =
        "family=reed-solomon,q=256,n=255,k=253,first_root=0,systematic=true - --input bytes --format bytes";
    let (data, stream) = ([&[0; 253][..], &[1]].concat(), [&[0; 255][..], &[1, 3, 2]].concat());
    assert_eq!(output(&format!("encode {options} --shortened"), &data), stream);
    assert_eq!(run(&format!("decode {options} --shortened"), &stream).1, data);
    assert_eq!(run(&format!("decode {options}"), &stream).0, 2);
    assert_refused(&format!("decode {options} --shortened"), [3, 2], "more than its 2 check bytes");
}

#[test]
fn a_failure_says_if_the_combined_decoder_would_succeed() {
    let decode = "decode family=reed-solomon,q=11,n=3,k=1,interleaving=2 -";
    for (options, scattered, hopeless) in [
        ("", "9 4 4\n7 7 1", "9 4 3\n7 7 1"),
        ("--json", "9 4 4\n7 7 1", "9 4 3\n7 7 1"),
        ("--input bytes --format bytes", "\t\x07\x04\x07\x04\x01", "\t\x07\x04\x07\x03\x01"),
    ] {
        for (word, is_advised) in [(scattered, true), (hopeless, false)] {
            let (status, _, message) = run(&format!("{decode} {options}"), word);
            assert_eq!((status, message.contains("--decoder combined")), (1, is_advised), "{message}");
            assert_eq!(run(&format!("{decode} {options} --decoder combined"), word).0 == 0, is_advised);
        }
    }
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
        (format!("decode {code} - --on-failure keep"), "systematic"),
        (format!("decode {code} - --on-failure keep --show error"), "showing errors"),
        (format!("decode {code} - --shortened --input bytes"), "systematic"),
        (format!("decode {code},systematic=true - --shortened"), "--input bytes"),
    ] {
        assert_refused(&format!("{arguments} --format bytes"), "1 ? 1", cause);
    }
}
