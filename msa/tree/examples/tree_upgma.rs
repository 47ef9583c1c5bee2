//! Builds the UPGMA tree of three taxa and prints it in Newick format.

use easel_tree::{Linkage, Tree};

fn main() -> std::io::Result<()> {
    let distances = [[0.0, 0.1, 0.6], [0.1, 0.0, 0.4], [0.6, 0.4, 0.0]];
    let mut tree = Tree::cluster(3, distances.concat(), Linkage::Upgma);
    tree.taxa = ["wren", "finch", "heron"].map(Into::into).to_vec();
    tree.write_newick(&mut std::io::stdout())
}
