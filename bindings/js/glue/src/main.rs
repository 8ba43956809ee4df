//! Writes the JavaScript glue of a WebAssembly module, and the module that goes with it.

mod reorder;

use std::error::Error;
use std::fs;

fn main() -> Result<(), Box<dyn Error>> {
    let [module, folder, name] = <[String; 3]>::try_from(Vec::from_iter(std::env::args().skip(1)))
        .map_err(|_| "give MODULE, FOLDER and NAME")?;
    let mut bindgen = wasm_bindgen_cli_support::Bindgen::new();
    bindgen.input_path(module).out_name(&name).web(true)?.typescript(true).omit_default_module_path(true);
    bindgen.remove_name_section(true).remove_producers_section(true);
    // A panic is a trap, after which only a new instance is sound.
    bindgen.reset_state_function(true).generate(&folder)?;
    let module = format!("{folder}/{name}_bg.wasm");
    Ok(fs::write(&module, reorder::reorder(&fs::read(&module)?)?)?)
}
