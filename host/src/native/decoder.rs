//! What a `TextDecoder` holds: a decoder of the Encoding Standard, and its place in a stream.

use encoding_rs::{Decoder, DecoderResult, Encoding};
use nanojs_runtime::builtins::object;
use nanojs_runtime::{Args, Class, Item, JsResult, Vm, trace_fields};

use super::{text, view};

struct TextDecoder {
    encoding: &'static Encoding,
    keeps_mark: bool,
    /// `None` between streams.
    running: Option<Box<Decoder>>,
}

trace_fields!(TextDecoder);

impl Class for TextDecoder {
    const NAME: &str = "TextDecoder";
}

pub fn create(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let Some(encoding) = Encoding::for_label_no_replacement(text(vm, args[0])?.as_bytes()) else {
        return Ok(Item::NULL);
    };
    let prototype = vm.intrinsic(&object::PROTOTYPE);
    let decoder = vm.new_instance(
        prototype,
        TextDecoder { encoding, keeps_mark: args[1].is_truthy(), running: None },
    );
    let name = vm.new_string(&encoding.name().to_lowercase());
    Ok(vm.new_array(&[decoder.into(), name.into()]).into())
}

pub fn run(vm: &mut Vm, args: &Args) -> JsResult<Item> {
    let Some(holder) = args[0].downcast::<TextDecoder>() else {
        return vm.throw_not_a(args[0], "a decoder");
    };
    let (input, is_fatal, is_last) = (view(vm, args[1])?, args[2].is_truthy(), args[3].is_truthy());
    let TextDecoder { encoding, keeps_mark, running } = holder.data_mut(vm);
    let mut decoder = running.take().unwrap_or_else(|| {
        Box::new(if *keeps_mark {
            encoding.new_decoder_without_bom_handling()
        } else {
            encoding.new_decoder_with_bom_removal()
        })
    });
    let bytes = input.bytes(vm);
    let mut text =
        String::with_capacity(decoder.max_utf8_buffer_length(bytes.len()).unwrap_or_default());
    if !is_fatal {
        _ = decoder.decode_to_string(bytes, &mut text, is_last);
    } else if decoder.decode_to_string_without_replacement(bytes, &mut text, is_last).0
        != DecoderResult::InputEmpty
    {
        return Ok(Item::NULL);
    }
    holder.data_mut(vm).running = (!is_last).then_some(decoder);
    vm.check_string_length(text.encode_utf16().count())?;
    Ok(vm.new_string(&text).into())
}
