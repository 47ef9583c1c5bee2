//! Lists the base pairs of a hairpin whose loop forms a pseudoknot.

fn main() -> easel_core::Result<()> {
    let table = easel_wuss::pair_table(b"<<<<..AAA..>>>>...aaa")?;
    for (left, right) in easel_wuss::pairs(&table) {
        println!("{} pairs with {}", left + 1, right + 1);
    }
    Ok(())
}
