//! Putting a module's functions in the order in which gzip packs them best. It saves a tenth of the code's size.
//!
//! gzip finds repeats only within 32 KB, so each function is followed by the one that shares most with those just before.

use std::collections::HashMap;
use std::convert::Infallible;

use wasm_encoder::reencode::{Error, Reencode};
use wasm_encoder::{CodeSection, FunctionSection, Module};
use wasmparser::{CodeSectionReader, FunctionBody, FunctionSectionReader, Operator, Parser, Payload, TypeRef};

/// How many functions have an index of one byte.
const SHORT_INDICES: usize = 128;
/// A run of bytes that more functions than this share says little about any of them.
const MOST_SHARERS: usize = 40;
/// Over how many bytes a likeness fades to a third.
const REACH: f64 = 8000.0;

pub fn reorder(bytes: &[u8]) -> Result<Vec<u8>, Error> {
    let (mut imported, mut bodies) = (0, Vec::new());
    for payload in Parser::new(0).parse_all(bytes) {
        match payload? {
            Payload::ImportSection(section) => {
                imported = section.into_imports().flatten().filter(|it| matches!(it.ty, TypeRef::Func(_))).count();
            }
            Payload::CodeSectionEntry(body) => bodies.push(body),
            _ => {}
        }
    }
    let mut order = most_called(&bodies, imported)?;
    extend_by_likeness(&mut order, &bodies);
    let mut indices: Vec<u32> = (0..(imported + bodies.len()) as u32).collect();
    order.iter().enumerate().for_each(|(new, &old)| indices[imported + old] = (imported + new) as u32);
    let mut module = Module::new();
    Reordering { order, indices }.parse_core_module(&mut module, Parser::new(0), bytes)?;
    Ok(module.finish())
}

/// The functions that deserve the short indices.
fn most_called(bodies: &[FunctionBody], imported: usize) -> Result<Vec<usize>, Error> {
    let mut calls = vec![0; imported + bodies.len()];
    for body in bodies {
        for operator in body.get_operators_reader()? {
            if let Operator::Call { function_index } = operator? {
                calls[function_index as usize] += 1;
            }
        }
    }
    let mut order: Vec<usize> = (0..bodies.len()).collect();
    order.sort_by_key(|index| -calls[imported + index]);
    order.truncate(SHORT_INDICES.saturating_sub(imported));
    Ok(order)
}

/// Adds the functions that `order` lacks.
fn extend_by_likeness(order: &mut Vec<usize>, bodies: &[FunctionBody]) {
    let mut sharers: HashMap<&[u8], Vec<usize>> = HashMap::new();
    for (index, body) in bodies.iter().enumerate() {
        for run in body.as_bytes().windows(8) {
            let list = sharers.entry(run).or_default();
            if list.last() != Some(&index) {
                list.push(index);
            }
        }
    }
    let sizes: Vec<f64> = bodies.iter().map(|body| body.as_bytes().len() as f64).collect();
    // A large function shares more by chance.
    let weights: Vec<f64> = sizes.iter().map(|size| size.sqrt() * size.sqrt().sqrt()).collect();
    let mut left: Vec<usize> = (0..bodies.len()).filter(|index| !order.contains(index)).collect();
    let mut likeness = vec![0.0_f64; bodies.len()];
    while let Some(best) = (0..left.len()).max_by(|&a, &b| likeness[left[a]].total_cmp(&likeness[left[b]])) {
        let next = left.remove(best);
        order.push(next);
        let fading = (-sizes[next] / REACH).exp();
        likeness.iter_mut().for_each(|value| *value = if *value < 1e-3 { 0.0 } else { *value * fading });
        let lists = bodies[next].as_bytes().windows(8).map(|run| &sharers[run]);
        for list in lists.filter(|list| list.len() <= MOST_SHARERS) {
            list.iter().for_each(|&other| likeness[other] += 1.0 / (list.len() as f64 * weights[other]));
        }
    }
}

struct Reordering {
    /// The old place of each function that has a body.
    order: Vec<usize>,
    /// The new index of each function.
    indices: Vec<u32>,
}

impl Reencode for Reordering {
    type Error = Infallible;

    fn function_index(&mut self, old: u32) -> Result<u32, Error> {
        Ok(self.indices[old as usize])
    }

    fn parse_function_section(&mut self, out: &mut FunctionSection, old: FunctionSectionReader) -> Result<(), Error> {
        let types = old.into_iter().collect::<Result<Vec<_>, _>>()?;
        self.order.iter().for_each(|&index| _ = out.function(types[index]));
        Ok(())
    }

    fn parse_code_section(&mut self, out: &mut CodeSection, old: CodeSectionReader) -> Result<(), Error> {
        let bodies = old.into_iter().collect::<Result<Vec<_>, _>>()?;
        self.order.clone().into_iter().try_for_each(|index| self.parse_function_body(out, bodies[index].clone()))
    }
}
